#include "cli/convert.h"
#include "cli/library_options.h"
#include "cli/report.h"

#include <stdlib.h>

static size_t collect_values(const invocation *call, option_id id, const char **values)
{
    size_t count = 0;
    for (int i = 0; i < call->option_count; i++)
        if (call->options[i].id == id)
            values[count++] = call->options[i].value;
    return count;
}

oltext_status run_migrate(const invocation *call)
{
    oltext_options options;
    if (!library_options_read_for_rewrite(call, &options))
        return OLTEXT_ERROR;
    options.smtp = invocation_has(call, OPTION_SMTP);
    options.any_computer = invocation_has(call, OPTION_ANY_COMPUTER);
    options.dry_run = invocation_has(call, OPTION_DRY_RUN);
    const char **values = (const char **)calloc((size_t)call->option_count + 1, sizeof *values);
    if (!values) {
        report_error(NULL, "there is not enough memory");
        return OLTEXT_ERROR;
    }
    /* The targets are read as further operands. */
    invocation reading = *call;
    values[0] = call->operands[0];
    reading.operands = values;
    reading.operand_count = 1 + (int)collect_values(call, OPTION_LIKE, values + 1);
    const char **maps = values + reading.operand_count;
    options.maps = maps;
    options.map_count = collect_values(call, OPTION_MAP, maps);
    options.folders = maps + options.map_count;
    options.folder_count = collect_values(call, OPTION_FOLDER, maps + options.map_count);
    if (options.dry_run)
        reading.option_count = 0; /* without -o, the report goes to standard output */
    oltext_status status = convert_files(&reading, oltext_migrate, &options);
    free((void *)values);
    return status;
}
