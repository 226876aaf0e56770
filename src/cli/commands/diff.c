#include "cli/convert.h"
#include "cli/library_options.h"

oltext_status run_diff(const invocation *call)
{
    oltext_options options;
    if (!library_options_read(call, &options))
        return OLTEXT_ERROR;
    return convert_files(call, oltext_diff, &options);
}
