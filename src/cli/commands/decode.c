#include "cli/convert.h"
#include "cli/git_text.h"
#include "cli/library_options.h"
#include "cli/strings_file.h"

oltext_status run_decode(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    if (invocation_has(invocation, OPTION_GIT))
        return git_text_write(invocation, &options);
    if (!invocation_has(invocation, OPTION_STRINGS))
        return convert_file(invocation, oltext_decode, &options);
    input_file strings;
    if (!strings_read(invocation, &strings))
        return OLTEXT_ERROR;
    options.strings = &strings.input;
    oltext_status status = convert_file(invocation, oltext_decode, &options);
    input_free(&strings);
    return status;
}
