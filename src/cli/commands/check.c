#include "cli/library_options.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/walk.h"

#include <stdio.h>
#include <stdlib.h>

static oltext_status deliver(oltext_result *result, const char *lead)
{
    oltext_status status = report_result(result);
    if (status != OLTEXT_ERROR) {
        report_progress_end();
        fputs(lead, stdout);
        output_print_report(result);
        if (!output_flush())
            status = OLTEXT_ERROR;
    }
    oltext_result_free(result);
    return status;
}

static oltext_status check_file(const oltext_input *input, const oltext_options *options,
                                void *context)
{
    size_t *reported = context;
    const char *lead = !options->json ? "" : *reported ? "," : "[";
    oltext_status status = deliver(oltext_check(input, options), lead);
    *reported += status != OLTEXT_ERROR;
    return status;
}

static oltext_status check_operands(const invocation *invocation, const oltext_options *options)
{
    if (deliver(oltext_check(NULL, options), "") == OLTEXT_ERROR)
        return OLTEXT_ERROR;
    if (invocation_has(invocation, OPTION_LIST) != (invocation->operand_count == 0)) {
        report_error(NULL, "check takes either a PATH or --list; see 'oltext check --help'");
        return OLTEXT_ERROR;
    }
    if (invocation->operand_count == 0)
        return deliver(oltext_list_checks(options), "");
    size_t reported = 0;
    walk_totals totals = walk_operands(invocation, options, TEXTS_TOO, check_file, &reported);
    if (options->json)
        puts(reported ? "]" : "[]");
    return output_flush() ? totals.status : OLTEXT_ERROR;
}

oltext_status run_check(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    const char **ignored = invocation_values(invocation, OPTION_IGNORE);
    const char **domains = invocation_values(invocation, OPTION_DOMAIN);
    options.ignore = ignored;
    options.domains = domains;
    oltext_status status = OLTEXT_ERROR;
    if (ignored && domains)
        status = check_operands(invocation, &options);
    else
        report_error(NULL, "there is not enough memory; close other programs and try again");
    free((void *)ignored);
    free((void *)domains);
    return status;
}
