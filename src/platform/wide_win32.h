/* UTF-8 to and from the text of the Win32 API. The caller frees each result, which is NULL when
 * memory runs out. */
#ifndef OLTEXT_PLATFORM_WIDE_WIN32_H
#define OLTEXT_PLATFORM_WIDE_WIN32_H

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

wchar_t *wide_from_utf8(const char *text);
char *utf8_from_wide(const wchar_t *text);

/* A full path, in the form that lifts the limit of 260 characters if it needs that. */
wchar_t *wide_path(const char *path);

#endif
