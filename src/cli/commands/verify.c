#include "cli/library_options.h"
#include "cli/report.h"
#include "cli/walk.h"

#include <stdio.h>

static oltext_status verify_file(const oltext_input *input, const oltext_options *options,
                                 void *context)
{
    (void)context;
    oltext_result *result = oltext_verify(input, options);
    oltext_status status = report_result(result);
    oltext_result_free(result);
    return status;
}

oltext_status run_verify(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    walk_totals totals = walk_operands(invocation, &options, OUTLOOKS_FILES, verify_file, NULL);
    printf("%zu %s verified, %zu failed, %zu skipped\n", totals.passed,
           totals.passed == 1 ? "file" : "files", totals.failed, totals.skipped);
    return totals.status;
}
