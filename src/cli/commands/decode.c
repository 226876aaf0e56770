#include "cli/convert.h"
#include "cli/escape.h"
#include "cli/library_options.h"
#include "cli/output.h"
#include "cli/strings_file.h"

/* A file that does not decode is no error here, since git would abandon the whole log. Warnings are
 * not printed, since git would repeat them for every revision. */
static oltext_status show_for_git(const invocation *invocation, oltext_options *options)
{
    input_file file;
    file_error error = input_read(&file, invocation->operands[0]);
    if (error) {
        input_report_error(&file, error);
        return OLTEXT_ERROR;
    }
    options->clean = true;
    oltext_result *result = oltext_decode(&file.input, options);
    bool written = true;
    if (oltext_result_status(result) != OLTEXT_ERROR) {
        written = output_write(invocation_value(invocation, OPTION_OUTPUT), result, &file);
    } else {
        printf("# oltext cannot read these %zu bytes\n", file.input.size);
        for (size_t i = 0; oltext_result_message(result, i); i++) {
            fputs("# ", stdout);
            print_escaped(stdout, oltext_result_message(result, i)->text);
            putchar('\n');
        }
    }
    oltext_result_free(result);
    input_free(&file);
    return written ? OLTEXT_OK : OLTEXT_ERROR;
}

oltext_status run_decode(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    if (invocation_has(invocation, OPTION_GIT))
        return show_for_git(invocation, &options);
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
