#include "api/load.h"

#include "api/summary.h"
#include "formats/rules/rules.h"
#include "tree/evidence.h"

static loaded load_bytes(call *call, span bytes, accepted accepted)
{
    job *job = &call->job;
    sniffed found = sniff_input(call, bytes, accepted);
    if (found.is_text)
        return load_text(call, bytes);
    loaded binary = {found.format, NULL, SYNTAX_BINARY, bytes, job->file};
    if (found.refusal)
        job_error(job, "%s", found.refusal);
    else if (accepted == ONLY_BINARY && call->options.salvage)
        binary.document = format_salvage(job, &binary.format, &call->format_options, bytes);
    else if (found.format)
        binary.document = format_decode(job, found.format, &call->format_options, bytes);
    else
        job_report_offset(
            job, SEVERITY_ERROR, 0,
            "this is no file of Outlook's that oltext knows, or its start is damaged; "
            "if you know its format, name it with --from, or try `decode --salvage`");
    return binary;
}

loaded load_input(call *call, size_t index, accepted accepted)
{
    job *job = &call->job;
    call_turn_to_input(call, index);
    if (call->inputs[index].size > OLTEXT_MAX_INPUT) {
        job_error(job, "the input is larger than the limit of 256 MB");
        return (loaded){0};
    }
    loaded result = load_bytes(call, input_bytes(call, index), accepted);
    if (call->format_options.strings && result.format && !result.format->has_strings)
        job_error(job, "`%s` has no file of strings; leave --strings out", result.format->name);
    if (index == 0 && result.format && result.document)
        call->summary = summary_of(result.format, result.document, result.written_in);
    return result;
}

span encode_quietly(call *call, const format *format, const node *document)
{
    job *job = &call->job;
    job_state mark = job_mark(job);
    span bytes = format_encode(job, format, &call->format_options, document).bytes;
    if (!job_failed_since(job, mark))
        job_rewind(job, mark);
    return bytes;
}

/* An unbound name is no news to the commands that bind. */
static bool is_worth_passing_on(const call *call, const diagnostic *message)
{
    return message->level == SEVERITY_ERROR || text_equal(message->check, STALE_BINDING_CHECK) ||
           (call->rewrites_texts && message->level == SEVERITY_WARNING &&
            !text_equal(message->check, UNBOUND_FOLDER_CHECK));
}

static span encode_input(call *call, const loaded *input)
{
    job *job = &call->job;
    size_t kept = job->diagnostics.count;
    span bytes = format_encode(job, input->format, &call->format_options, input->document).bytes;
    for (size_t i = kept; i < job->diagnostics.count; i++)
        if (is_worth_passing_on(call, &job->diagnostics.items[i]))
            job->diagnostics.items[kept++] = job->diagnostics.items[i];
    job->diagnostics.count = kept;
    return bytes;
}

loaded load_sound(call *call, size_t index)
{
    job_state mark = job_mark(&call->job);
    loaded input = load_input(call, index, BINARY_OR_TEXT);
    if (input.document && input.written_in != SYNTAX_BINARY)
        input.bytes = encode_input(call, &input);
    if (job_failed_since(&call->job, mark))
        input.document = NULL;
    return input;
}

static bool holds_text(span strings)
{
    for (size_t i = 0; i < strings.size; i++)
        if (strings.data[i] && strings.data[i] != '\n')
            return true;
    return false;
}

/* The file of strings that the document encodes to; empty when its format has none. */
static span strings_of(call *call, const format *format, const node *document)
{
    if (!format->has_strings)
        return NO_BYTES;
    format_options options = call->format_options;
    options.strings = &(named_bytes){0};
    job_state mark = job_mark(&call->job);
    span strings = format_encode(&call->job, format, &options, document).strings;
    job_rewind(&call->job, mark);
    return strings;
}

/* The options for decoding what a document was encoded to. They are kept in `arena`. */
static format_options options_for_again(call *call, arena *arena, const format *format,
                                        const node *document)
{
    named_bytes *strings = NEW(arena, named_bytes);
    *strings =
        (named_bytes){OLTEXT_STRINGS_FILE, arena_bytes(arena, strings_of(call, format, document))};
    format_options options = call->format_options;
    options.codepage = document_codepage(&options, document);
    options.strings = holds_text(strings->bytes) ? strings : NULL;
    return options;
}

static node *decode_quietly(job *job, const format *format, const format_options *options,
                            span bytes)
{
    job_state mark = job_mark(job);
    node *again = format_decode(job, format, options, bytes);
    if (again)
        job_rewind(job, mark);
    return again;
}

node *decode_again(call *call, const format *format, const node *document, span bytes)
{
    format_options options = options_for_again(call, call->job.arena, format, document);
    return decode_quietly(&call->job, format, &options, bytes);
}

void close_loading(call *call, const workspace *loading)
{
    if (call->summary.saved)
        call->summary.saved = arena_text(loading->outer, span_of_text(call->summary.saved));
    workspace_close(loading);
}

loaded load_canonical(call *call, size_t index)
{
    job *job = &call->job;
    arena *arena = job->arena;
    workspace decoding = workspace_open(job);
    workspace reading = workspace_open(job);
    loaded input = load_sound(call, index);
    if (input.format && input.document && input.written_in != SYNTAX_BINARY) {
        /* The text's tree is freed before the second one is made. */
        format_options options =
            options_for_again(call, reading.outer, input.format, input.document);
        span bytes = arena_bytes(reading.outer, input.bytes);
        close_loading(call, &reading);
        input.document = decode_quietly(job, input.format, &options, bytes);
        input.document = input.document ? node_keep(arena, input.document) : NULL;
    } else {
        input.document = input.document ? node_keep(arena, input.document) : NULL;
        close_loading(call, &reading);
    }
    close_loading(call, &decoding);
    input.bytes = input_bytes(call, index);
    input.name = job->file;
    return input;
}
