/* What the library says about itself. */
#include "api/call.h"
#include "formats/rule_tests/rule_tests.h"

const char *oltext_version(void)
{
    return OLTEXT_VERSION;
}

const char *oltext_format_name(size_t index)
{
    const format *format = format_at(index);
    return format ? format->name : NULL;
}

const char *oltext_schema_name(size_t index)
{
    const char *name = oltext_format_name(index);
    return !name && format_at(index - 1) ? rule_tests_format.name : name;
}
