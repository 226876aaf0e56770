#include "cli/convert.h"
#include "cli/library_options.h"

oltext_status run_merge(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read_for_rewrite(invocation, &options))
        return OLTEXT_ERROR;
    /* The name of git's temporary output file does not tell which syntax is wanted. */
    if (invocation_has(invocation, OPTION_GIT) && !invocation_has(invocation, OPTION_TO))
        options.syntax = OLTEXT_SYNTAX_DEFAULT;
    return convert_files(invocation, oltext_merge, &options);
}
