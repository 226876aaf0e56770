#include "base/span.h"
#include "cli/library_options.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/syntaxes.h"

oltext_status run_schema(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    const char *path = invocation_value(invocation, OPTION_OUTPUT);
    if (!options.syntax && path && text_ends_any_case(path, ".xsd"))
        options.syntax = OLTEXT_SYNTAX_XML;
    oltext_result *result = oltext_schema(invocation->operands[0], options.syntax);
    oltext_status status = report_result(result);
    if (status != OLTEXT_ERROR && !output_write(path, result, NULL))
        status = OLTEXT_ERROR;
    oltext_result_free(result);
    return status;
}
