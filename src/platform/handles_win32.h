/* What files_win32.c, files_write_win32.c and process_win32.c share. */
#ifndef OLTEXT_PLATFORM_HANDLES_WIN32_H
#define OLTEXT_PLATFORM_HANDLES_WIN32_H

#include "platform/files.h"
#include "platform/wide_win32.h"

#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

static inline file_error last_error(void)
{
    return (file_error)GetLastError();
}

/* Opens an existing file or folder, without locking other programs out of it. */
file_error handle_open(const char *path, DWORD access, HANDLE *handle);

/* Reads to the end of a file or pipe. A zero byte that is not counted follows the content. */
file_error handle_read_all(HANDLE handle, size_t limit, file_content *content);

#endif
