#include "cli/buffer.h"

#include "platform/files.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *extend(buffer *out, size_t size)
{
    char *grown = out->failed ? NULL : realloc(out->text, out->size + size + 1);
    out->failed = !grown;
    if (!grown)
        return NULL;
    out->text = grown;
    out->size += size;
    grown[out->size] = '\0';
    return grown + out->size - size;
}

void buffer_add(buffer *out, const void *bytes, size_t size)
{
    char *space = extend(out, size);
    if (space && size)
        memcpy(space, bytes, size);
}

void buffer_printf(buffer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    out->failed |= size < 0;
    char *space = extend(out, (size_t)size);
    if (space) {
        va_start(arguments, format);
        vsnprintf(space, (size_t)size + 1, format, arguments);
        va_end(arguments);
    }
}

bool buffer_is_whole(const buffer *out)
{
    if (out->failed)
        report_error(NULL, "%s", file_error_text(FILE_NO_MEMORY));
    return !out->failed;
}
