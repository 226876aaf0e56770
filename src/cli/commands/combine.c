#include "base/span.h"
#include "cli/convert.h"
#include "cli/library_options.h"

enum {
    LAST_NK2_OUTLOOK = 2007
};

oltext_status run_combine(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read_for_rewrite(invocation, &options))
        return OLTEXT_ERROR;
    const char *path = invocation_value(invocation, OPTION_OUTPUT);
    if (!options.outlook && path && text_ends_any_case(path, ".nk2"))
        options.outlook = LAST_NK2_OUTLOOK;
    return convert_files(invocation, oltext_combine, &options);
}
