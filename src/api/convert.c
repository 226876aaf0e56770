/* The other calls that take one input: encode, verify and info. */
#include "api/emit.h"
#include "api/read_back.h"
#include "api/summary.h"

static void encode(call *call)
{
    loaded input = load_input(call, 0, ONLY_TEXT);
    if (input.document)
        emit_document(call, input.format, input.document, SYNTAX_BINARY);
}

oltext_result *oltext_encode(const oltext_input *input, const oltext_options *options)
{
    return call_run(encode, input, 1, options);
}

static void verify(call *call)
{
    job *job = &call->job;
    format_options *options = &call->format_options;
    options->discards_output = true;
    loaded input = load_input(call, 0, BINARY_OR_TEXT);
    if (input.document && input.written_in != SYNTAX_BINARY) {
        options->strings = NULL;
        input.bytes = format_encode(job, input.format, options, input.document).bytes;
        input.document =
            job->errors ? NULL : format_decode(job, input.format, options, input.bytes);
    }
    if (!input.document)
        return;
    /* Decoding has checked that the tree encodes to the same bytes. What follows checks the same
     * for the text that is written from the tree. */
    syntax through =
        call->options.syntax > OLTEXT_SYNTAX_BINARY ? (syntax)call->options.syntax : SYNTAX_YAML;
    if (through == SYNTAX_CSV) {
        job_error(job, "CSV is not exact, so there is nothing to verify; choose another syntax");
        return;
    }
    writer text = writer_in(job->arena);
    text_write(&text, through, input.document, input.format->shape);
    encoded expected = {input.bytes, options->strings ? options->strings->bytes : NO_BYTES};
    const char *fault = read_back(call, writer_finish(&text), expected);
    if (fault)
        job_error(job,
                  "the file does not come back from its text unchanged (%s); please report this",
                  fault);
}

oltext_result *oltext_verify(const oltext_input *input, const oltext_options *options)
{
    return call_run(verify, input, 1, options);
}

static void info(call *call)
{
    loaded input = load_input(call, 0, BINARY_OR_TEXT);
    call->summary.inside = summaries_inside(call->job.arena, &input);
}

oltext_result *oltext_info(const oltext_input *input, const oltext_options *options)
{
    return call_run(info, input, 1, options);
}
