/* Shared by the two halves of files.h on Windows. */
#ifndef OLTEXT_PLATFORM_HANDLES_WIN32_H
#define OLTEXT_PLATFORM_HANDLES_WIN32_H

#include "platform/files.h"
#include "platform/wide_win32.h"

#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

static inline file_error last_error(void)
{
    return (file_error)GetLastError();
}

/* Opens what exists, a folder too, and gets in no other program's way. */
file_error handle_open(const char *path, DWORD access, HANDLE *handle);

/* Up to the end of a file or pipe. A zero byte that is not counted follows. */
file_error handle_read_all(HANDLE handle, size_t limit, file_content *content);

#endif
