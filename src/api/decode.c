/* Decoding: the text is written, and then read back before it is handed out. */
#include "api/emit.h"
#include "api/read_back.h"
#include "api/settings.h"

/* Whether the text must give the very bytes of the input. */
static bool wants_input_back(const call *call)
{
    return !call->options.clean && !call->options.salvage && !call->options.outlook;
}

static void report_unusable(call *call, const char *fault)
{
    job_error(&call->job, "the text would not encode as it should (%s), so none was written; %s",
              fault,
              call->options.clean ? "decode without --clean, and please report this"
                                  : "please report this");
}

/* The bytes of a document that no longer stands for the input, in memory from `lasting`. */
static encoded encode_changed(call *call, const loaded *input, arena *lasting)
{
    job *job = &call->job;
    job_state mark = job_mark(job);
    writer out = writer_in(lasting);
    writer_room(&out, input->bytes.size + input->bytes.size / 4);
    encoded output =
        format_encode_into(job, input->format, &call->format_options, input->document, &out);
    output.strings = arena_bytes(lasting, output.strings);
    const char *fault = last_error_since(job, mark, NULL);
    job_rewind(job, mark);
    if (fault)
        report_unusable(call, fault);
    return output;
}

/* Makes the text the call's output. Returns what it must encode to, which outlives the call's
 * own memory. */
static encoded write_text_of_input(call *call, syntax wanted, arena *lasting)
{
    const named_bytes *strings = call->format_options.strings;
    encoded expected = {input_bytes(call, 0), strings ? strings->bytes : NO_BYTES};
    /* If the text gives the input back, so does the tree that it was written from. */
    call->format_options.caller_proves = wants_input_back(call);
    loaded input = load_input(call, 0, ONLY_BINARY);
    call->format_options.caller_proves = false;
    if (!input.document)
        return expected;
    apply_output_options(call, input.format, input.document);
    if (!wants_input_back(call) && !call->job.errors)
        expected = encode_changed(call, &input, lasting);
    if (!call->job.errors)
        emit_as_it_is(call, input.format, input.document, wanted);
    return expected;
}

/* Copies all that a call made aside has for its caller, so that its memory can be freed. */
static void take_results(call *outer, const call *inner)
{
    job *job = &outer->job;
    arena *arena = job->arena;
    job->file = arena_text_or_null(arena, inner->job.file);
    for (size_t i = 0; i < inner->job.diagnostics.count; i++) {
        diagnostic message = inner->job.diagnostics.items[i];
        message.file =
            message.file == inner->job.file ? job->file : arena_text_or_null(arena, message.file);
        message.text = arena_text_or_null(arena, message.text);
        *PUSH(&job->diagnostics) = message;
    }
    job->errors += inner->job.errors;
    job->findings |= inner->job.findings;
    outer->summary = inner->summary;
    outer->summary.saved = arena_text_or_null(arena, inner->summary.saved);
    outer->output = arena_bytes(arena, inner->output);
    outer->output_syntax = inner->output_syntax;
    for (size_t i = 0; i < inner->files.count; i++) {
        named_bytes file = inner->files.items[i];
        *PUSH(&outer->files) =
            (named_bytes){arena_text_or_null(arena, file.name), arena_bytes(arena, file.bytes)};
    }
}

static void decode_to_text(call *call, syntax wanted)
{
    job *job = &call->job;
    job_state start = job_mark(job);
    /* The first tree is freed before the second is read, so the check needs little more memory. */
    struct call writing = call_aside(call);
    encoded expected = write_text_of_input(&writing, wanted, job->arena);
    take_results(call, &writing);
    arena_free(writing.job.arena);
    if (!job->errors && call->output.size > OLTEXT_MAX_INPUT)
        job_error(job, "the text would be larger than the limit of 256 MB, so it could not be "
                       "encoded again; give --assets DIR to keep large values out of it");
    const char *fault = job->errors ? NULL : read_back(call, call->output, expected);
    if (!fault)
        return;
    /* Loading with the tree's own check tells whether the fault is in the tree or in its text. */
    job_rewind(job, start);
    if (load_input(call, 0, ONLY_BINARY).document)
        report_unusable(call, fault);
}

static void decode(call *call)
{
    syntax wanted = wanted_syntax(call, SYNTAX_YAML);
    if (wanted != SYNTAX_BINARY && wanted != SYNTAX_CSV) {
        decode_to_text(call, wanted);
        return;
    }
    loaded input = load_input(call, 0, ONLY_BINARY);
    if (input.document && wanted == SYNTAX_CSV)
        input = settings_alone(call, &input);
    if (input.document)
        emit_document(call, input.format, input.document, wanted);
}

oltext_result *oltext_decode(const oltext_input *input, const oltext_options *options)
{
    return call_run(decode, input, 1, options);
}
