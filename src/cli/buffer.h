/* Text that the program puts together. A failed allocation is remembered, so check once. */
#ifndef OLTEXT_CLI_BUFFER_H
#define OLTEXT_CLI_BUFFER_H

#include "cli/report.h"

typedef struct buffer {
    char *text; /* terminated, once anything was added; the owner frees it */
    size_t size;
    bool failed;
} buffer;

void buffer_add(buffer *out, const void *bytes, size_t size);
PRINTF_LIKE(2, 3) void buffer_printf(buffer *out, const char *format, ...);
/* Returns false, after reporting an error, if any allocation for the buffer failed. */
bool buffer_is_whole(const buffer *out);

#endif
