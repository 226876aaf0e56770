#include "api/call.h"
#include "text/json_text.h"

static void write_schema(call *call)
{
    const format *format = described_format(call);
    if (!format)
        return;
    if (call->options.syntax == OLTEXT_SYNTAX_CSV) {
        job_error(&call->job, "CSV has no schema; choose yaml, json or xml");
        return;
    }
    writer out = writer_in(call->job.arena);
    call->output_syntax = call->options.syntax == OLTEXT_SYNTAX_XML ? SYNTAX_XML : SYNTAX_JSON;
    if (call->output_syntax == SYNTAX_XML)
        xsd_write(&out, format->shape, format->name, format->help);
    else
        json_write(&out, json_schema_of(out.arena, format->shape, format->name, format->help));
    call->output = writer_finish(&out);
}

oltext_result *oltext_schema(const char *format_name, oltext_syntax text_syntax)
{
    oltext_options options = OLTEXT_OPTIONS_INIT;
    options.syntax = text_syntax;
    return call_run(write_schema, &(oltext_input){.name = format_name ? format_name : ""}, 1,
                    &options);
}
