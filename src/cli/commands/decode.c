#include "cli/convert.h"
#include "cli/library_options.h"
#include "cli/strings_file.h"

oltext_status run_decode(const invocation *call)
{
    oltext_options options;
    if (!library_options_read(call, &options))
        return OLTEXT_ERROR;
    if (!invocation_has(call, OPTION_STRINGS))
        return convert_file(call, oltext_decode, &options);
    input_file strings;
    if (!strings_read(call, &strings))
        return OLTEXT_ERROR;
    options.strings = &strings.input;
    oltext_status status = convert_file(call, oltext_decode, &options);
    input_free(&strings);
    return status;
}
