#include "cli/convert.h"

#include "cli/output.h"
#include "cli/report.h"
#include "cli/strings_file.h"

#include <string.h>

static bool write_outputs(const invocation *call, const oltext_result *result,
                          const input_file *source)
{
    const oltext_file *further = oltext_result_file(result, 0);
    if (further && strcmp(further->name, OLTEXT_STRINGS_FILE) == 0)
        return strings_write_with_output(call, further, result, source);
    return output_write(invocation_value(call, OPTION_OUTPUT), result, source);
}

oltext_status convert_file(const invocation *call, conversion *convert,
                           const oltext_options *options)
{
    input_file file;
    file_error error = input_read(&file, call->operands[0]);
    if (error) {
        input_report_error(&file, error);
        return OLTEXT_ERROR;
    }
    report_progress("%s: working on %zu kB", call->command->name, file.input.size / 1024);
    oltext_result *result = convert(&file.input, options);
    oltext_status status = report_result(result);
    if (status != OLTEXT_ERROR && !write_outputs(call, result, &file))
        status = OLTEXT_ERROR;
    oltext_result_free(result);
    input_free(&file);
    return status;
}
