#include "cli/convert.h"
#include "cli/library_options.h"

oltext_status run_diff(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    return convert_files(invocation, oltext_diff, &options);
}
