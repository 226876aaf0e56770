#include "api/emit.h"

#include "base/source.h"
#include "formats/autocomplete/csv.h"
#include "tree/exact_document.h"

/* Reserves a generous buffer at once. Memory that is never written to costs nothing, while each
 * doubling of a large buffer costs a copy. */
static writer writer_for_output(call *call)
{
    size_t input_size = call->inputs[0].size;
    writer out = writer_in(call->job.arena);
    writer_room(&out, input_size < OLTEXT_MAX_INPUT / 4 ? 2 * input_size : OLTEXT_MAX_INPUT / 2);
    return out;
}

static void emit_encoded(call *call, encoded output)
{
    call->output_syntax = SYNTAX_BINARY;
    call->output = output.bytes;
    if (output.strings.data)
        *PUSH(&call->files) = (named_bytes){OLTEXT_STRINGS_FILE, output.strings};
}

void apply_output_options(call *call, const format *format, node *document)
{
    job *job = &call->job;
    int outlook = call->options.outlook;
    if (outlook && format->convert)
        format->convert(job, document, outlook);
    else if (outlook)
        job_error(job, "`%s` is the same in every Outlook; leave --outlook out", format->name);
    if (call->options.clean)
        exact_remove(document, format->shape);
}

void emit_as_it_is(call *call, const format *format, node *document, syntax wanted)
{
    job *job = &call->job;
    if (call->options.assets && wanted != SYNTAX_BINARY)
        assets_move_out(document, format->shape, &call->files);
    call->output_syntax = wanted;
    if (wanted == SYNTAX_BINARY) {
        writer out = writer_for_output(call);
        emit_encoded(call, format_encode_into(job, format, &call->format_options, document, &out));
    } else if (wanted != SYNTAX_CSV) {
        writer out = writer_for_output(call);
        text_write(&out, wanted, document, format->shape);
        call->output = writer_finish(&out);
    } else if (format == &autocomplete_format) {
        call->output = autocomplete_csv_write(job, document);
    } else {
        job_error(job, "only an autocomplete list fits in CSV; write `%s` as YAML, XML or JSON",
                  format->name);
    }
}

void emit_document(call *call, const format *format, node *document, syntax wanted)
{
    apply_output_options(call, format, document);
    emit_as_it_is(call, format, document, wanted);
}

void emit_changed(call *call, const loaded *like, node *document)
{
    syntax wanted = wanted_syntax(call, like->written_in);
    shape_conform(&call->job, document, like->format->shape);
    if (wanted != SYNTAX_BINARY)
        encode_quietly(call, like->format, document);
    if (!call->job.errors)
        emit_document(call, like->format, document, wanted);
}

void emit_joined(call *call, const loaded *like, node *document)
{
    job *job = &call->job;
    syntax wanted = wanted_syntax(call, like->written_in);
    shape_conform(job, document, like->format->shape);
    if (call->options.outlook && like->format->convert)
        like->format->convert(job, document, call->options.outlook);
    job_state mark = job_mark(job);
    encoded output = format_encode(job, like->format, &call->format_options, document);
    if (job->errors)
        return;
    if (wanted != SYNTAX_BINARY)
        document = decode_again(call, like->format, document, output.bytes);
    if (!document)
        return;
    /* Warnings that the inputs would give too are dropped, as `check` reports those. They are kept
     * when the output may lose something: in a conversion, or without its file of strings. */
    if (!call->options.outlook && !(wanted == SYNTAX_BINARY && like->format->has_strings))
        job_rewind(job, mark);
    if (wanted == SYNTAX_XML && like->written_in == SYNTAX_BINARY && source_is_text(like->bytes))
        job_note(job, "the output is oltext's XML, not Outlook's; for that, add --to binary");
    if (wanted == SYNTAX_BINARY && !call->options.clean)
        emit_encoded(call, output);
    else
        emit_document(call, like->format, document, wanted);
}
