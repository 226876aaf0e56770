#include "cli/convert.h"
#include "cli/library_options.h"
#include "cli/report.h"

#include <stdlib.h>
#include <string.h>

oltext_status run_migrate(const invocation *call)
{
    oltext_options options;
    if (!library_options_read_for_rewrite(call, &options))
        return OLTEXT_ERROR;
    options.smtp = invocation_has(call, OPTION_SMTP);
    options.any_computer = invocation_has(call, OPTION_ANY_COMPUTER);
    options.dry_run = invocation_has(call, OPTION_DRY_RUN);
    const char **maps = invocation_values(call, OPTION_MAP);
    const char **folders = invocation_values(call, OPTION_FOLDER);
    const char **inputs = invocation_values(call, OPTION_LIKE);
    oltext_status status = OLTEXT_ERROR;
    if (maps && folders && inputs) {
        options.maps = maps;
        options.folders = folders;
        /* The targets are read as further operands; the list's end makes room for the file. */
        invocation reading = *call;
        reading.operands = inputs;
        while (inputs[reading.operand_count - 1])
            reading.operand_count++;
        memmove((void *)(inputs + 1), (void *)inputs,
                (size_t)(reading.operand_count - 1) * sizeof *inputs);
        inputs[0] = call->operands[0];
        if (options.dry_run)
            reading.option_count = 0; /* without -o, the report goes to standard output */
        status = convert_files(&reading, oltext_migrate, &options);
    } else {
        report_error(NULL, "there is not enough memory; close other programs and try again");
    }
    free((void *)maps);
    free((void *)folders);
    free((void *)inputs);
    return status;
}
