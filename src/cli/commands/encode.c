#include "cli/convert.h"
#include "cli/library_options.h"

oltext_status run_encode(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    options.syntax = OLTEXT_SYNTAX_BINARY; /* whatever the output's name ends in */
    oltext_input strings = {.name = invocation_value(invocation, OPTION_STRINGS)};
    options.strings = strings.name ? &strings : NULL;
    return convert_file(invocation, oltext_encode, &options);
}
