#include "ops/tidy/changes.h"

void list_change(tidying *tidying, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vprintf(tidying->job->arena, format, arguments);
    va_end(arguments);
    *PUSH(&tidying->changes) = line;
}

void add_remark(tidying *tidying, severity level, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(tidying->job->arena, format, arguments);
    va_end(arguments);
    *PUSH(&tidying->remarks) = (diagnostic){.level = level, .text = text};
}
