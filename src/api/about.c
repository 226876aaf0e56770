/* What the library says about itself. */
#include "api/call.h"

const char *oltext_version(void)
{
    return OLTEXT_VERSION;
}

const char *oltext_format_name(size_t index)
{
    const format *format = format_at(index);
    return format ? format->name : NULL;
}
