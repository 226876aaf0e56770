#include "cli/convert.h"

#include "cli/assets_folder.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/strings_file.h"

#include <stdlib.h>
#include <string.h>

static bool write_outputs(const invocation *invocation, const oltext_result *result,
                          const input_file *source)
{
    const oltext_file *further = oltext_result_file(result, 0);
    if (further && strcmp(further->name, OLTEXT_STRINGS_FILE) == 0)
        return strings_write_with_output(invocation, further, result, source);
    /* The assets come first: a text must never name one that is not there. */
    const char *folder = invocation_value(invocation, OPTION_ASSETS);
    if (folder && oltext_result_syntax(result) != OLTEXT_SYNTAX_BINARY &&
        !assets_write(folder, result))
        return false;
    replacement output = output_of(invocation_value(invocation, OPTION_OUTPUT), result);
    output.is_for_git = invocation_has(invocation, OPTION_GIT);
    return output_deliver(&output, source);
}

oltext_status convert_file(const invocation *invocation, conversion *convert,
                           const oltext_options *options)
{
    input_file file;
    file_error error = input_read(&file, invocation->operands[0]);
    if (error) {
        input_report_error(&file, error);
        return OLTEXT_ERROR;
    }
    report_progress("%s: working on %zu kB", invocation->command->name, file.input.size / 1024);
    oltext_result *result = convert(&file.input, options);
    oltext_status status = report_result(result);
    if (status != OLTEXT_ERROR && !write_outputs(invocation, result, &file))
        status = OLTEXT_ERROR;
    oltext_result_free(result);
    input_free(&file);
    return status;
}

/* Reports every operand that cannot be read. */
static bool read_operands(const invocation *invocation, input_file *files, oltext_input *inputs)
{
    bool all_read = true;
    int standard_inputs = 0;
    for (int i = 0; i < invocation->operand_count; i++) {
        if (is_standard_stream(invocation->operands[i]) && standard_inputs++) {
            report_error(NULL, "only one input can be standard input");
            return false;
        }
        file_error error = input_read(&files[i], invocation->operands[i]);
        if (error) {
            input_report_error(&files[i], error);
            files[i] = (input_file){0};
        }
        inputs[i] = files[i].input;
        all_read &= !error;
    }
    return all_read;
}

/* The input that the output would replace, which then gets a backup; or NULL. */
static const input_file *replaced_input(const invocation *invocation, const input_file *files)
{
    const char *path = invocation_value(invocation, OPTION_OUTPUT);
    for (int i = 0; path && i < invocation->operand_count; i++)
        if (file_is_same(files[i].path, path))
            return &files[i];
    return NULL;
}

oltext_status convert_files(const invocation *invocation, joint_conversion *convert,
                            const oltext_options *options)
{
    size_t count = (size_t)invocation->operand_count;
    input_file *files = calloc(count, sizeof *files);
    oltext_input *inputs = calloc(count, sizeof *inputs);
    oltext_status status = OLTEXT_ERROR;
    if (!files || !inputs) {
        report_error(NULL, "%s", file_error_text(FILE_NO_MEMORY));
    } else if (read_operands(invocation, files, inputs)) {
        report_progress("%s: working", invocation->command->name);
        oltext_result *result = convert(inputs, count, options);
        status = report_result(result);
        if (status != OLTEXT_ERROR &&
            !write_outputs(invocation, result, replaced_input(invocation, files)))
            status = OLTEXT_ERROR;
        oltext_result_free(result);
    }
    for (size_t i = 0; files && i < count; i++)
        input_free(&files[i]);
    free(files);
    free(inputs);
    return status;
}
