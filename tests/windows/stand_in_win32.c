/* Stands in for the other programs that oltext.exe meets:
 *   lock SHARING FILE   Outlook: holds FILE open until standard input ends
 *   copy SOURCE FILE    an editor: saves SOURCE's content as FILE */
#include <windows.h>

#include <stdio.h>
#include <wchar.h>

static int hold(const wchar_t *sharing, const wchar_t *path)
{
    DWORD others = wcscmp(sharing, L"none") == 0 ? 0 : FILE_SHARE_READ;
    if (CreateFileW(path, GENERIC_READ | GENERIC_WRITE, others, NULL, OPEN_EXISTING, 0, NULL) ==
        INVALID_HANDLE_VALUE)
        return 1;
    puts("locked");
    fflush(stdout);
    while (getchar() != EOF) {
    }
    return 0;
}

int wmain(int count, wchar_t **arguments)
{
    if (count == 4 && wcscmp(arguments[1], L"lock") == 0)
        return hold(arguments[2], arguments[3]);
    if (count == 4 && wcscmp(arguments[1], L"copy") == 0)
        return !CopyFileW(arguments[2], arguments[3], FALSE);
    return 2;
}
