#include "cli/convert.h"

#include "cli/output.h"
#include "cli/report.h"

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
    if (status != OLTEXT_ERROR &&
        !output_write(invocation_value(call, OPTION_OUTPUT), result, &file))
        status = OLTEXT_ERROR;
    oltext_result_free(result);
    input_free(&file);
    return status;
}
