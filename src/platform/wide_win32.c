#include "platform/wide_win32.h"

#include <stdbool.h>
#include <stdlib.h>
#include <wchar.h>

wchar_t *wide_from_utf8(const char *text)
{
    int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = count > 0 ? calloc((size_t)count, sizeof *wide) : NULL;
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    return wide;
}

char *utf8_from_wide(const wchar_t *text)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *utf8 = size > 0 ? malloc((size_t)size) : NULL;
    if (utf8)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, utf8, size, NULL, NULL);
    return utf8;
}

wchar_t *wide_path(const char *path)
{
    /* LONGEST_PLAIN leaves room for the name of a temporary file in the same folder. */
    enum {
        LONGEST_PLAIN = MAX_PATH - 40,
        PREFIX_ROOM = 8
    };
    wchar_t *given = wide_from_utf8(path);
    DWORD count = given ? GetFullPathNameW(given, 0, NULL, NULL) : 0;
    if (!count)
        return given;
    wchar_t *full = calloc((size_t)count + PREFIX_ROOM, sizeof *full);
    if (full)
        GetFullPathNameW(given, count, full, NULL);
    free(given);
    if (!full || count <= LONGEST_PLAIN || full[2] == L'?' || full[2] == L'.')
        return full;
    bool is_share = full[0] == L'\\';
    const wchar_t *prefix = is_share ? L"\\\\?\\UNC" : L"\\\\?\\";
    wmemmove(full + wcslen(prefix), full + is_share, count - is_share);
    for (size_t i = 0; prefix[i]; i++)
        full[i] = prefix[i];
    return full;
}
