/* The calls that take one input: decode, encode, verify and info. */
#include "api/load.h"
#include "base/source.h"

const char *oltext_version(void)
{
    return OLTEXT_VERSION;
}

const char *oltext_format_name(size_t index)
{
    const format *format = format_at(index);
    return format ? format->name : NULL;
}

static bool is_detected(arena *arena, span bytes)
{
    /* There is no way to say so here, and a no would have the file passed over in silence. */
    if (setjmp(*arena->out_of_memory))
        return true;
    job job;
    job_init(&job, arena);
    return format_detect(&job, bytes) != NULL;
}

bool oltext_is_binary(const oltext_input *input)
{
    jmp_buf out_of_memory;
    arena arena;
    arena_init(&arena, &out_of_memory);
    bool detected = is_detected(&arena, span_of(input->data, input->size));
    arena_free(&arena);
    return detected;
}

/* A view's strings start and end with a line feed, whatever their encoding. */
static bool looks_like_strings(span bytes)
{
    while (bytes.size && bytes.data[bytes.size - 1] == 0)
        bytes.size--;
    return bytes.size && bytes.data[0] == '\n' && bytes.data[bytes.size - 1] == '\n';
}

bool oltext_may_be(const oltext_input *input, const char *from)
{
    const format *format = from ? format_named(from) : NULL;
    span bytes = span_of(input->data, input->size);
    return format && !format->detect && !source_is_text(bytes) &&
           !(format->has_strings && looks_like_strings(bytes));
}

static void decode(call *state)
{
    syntax wanted = state->options.syntax ? (syntax)state->options.syntax : SYNTAX_YAML;
    loaded input = load_input(state, 0, ONLY_BINARY);
    if (input.document)
        emit_document(state, input.format, input.document, wanted);
}

oltext_result *oltext_decode(const oltext_input *input, const oltext_options *options)
{
    return call_run(decode, input, 1, options);
}

static void encode(call *state)
{
    loaded input = load_input(state, 0, ONLY_TEXT);
    if (input.document)
        emit_document(state, input.format, input.document, SYNTAX_BINARY);
}

oltext_result *oltext_encode(const oltext_input *input, const oltext_options *options)
{
    return call_run(encode, input, 1, options);
}

static void verify(call *state)
{
    job *job = &state->job;
    job->only_verifying = true;
    loaded input = load_input(state, 0, BINARY_OR_TEXT);
    if (input.document && input.written_in != SYNTAX_BINARY) {
        job->strings = NULL;
        input.bytes = format_encode(job, input.format, input.document);
        input.document = job->errors ? NULL : format_decode(job, input.format, input.bytes);
    }
    if (!input.document)
        return;
    /* Decoding has proven the tree; this proves the text that is written from it. */
    syntax through =
        state->options.syntax > OLTEXT_SYNTAX_BINARY ? (syntax)state->options.syntax : SYNTAX_YAML;
    if (through == SYNTAX_CSV) {
        job_error(job, "CSV is not exact, so there is nothing to verify; choose another syntax");
        return;
    }
    job_state mark = job_mark(job);
    writer text = writer_in(job->arena);
    text_write(&text, through, input.document, input.format->shape);
    loaded again = load_text(state, writer_finish(&text));
    bool is_exact = again.document &&
                    span_equal(format_encode(job, again.format, again.document), input.bytes) &&
                    !job_failed_since(job, mark);
    job_rewind(job, mark);
    if (!is_exact)
        job_error(job, "the file does not come back from its text unchanged; please report this");
}

oltext_result *oltext_verify(const oltext_input *input, const oltext_options *options)
{
    return call_run(verify, input, 1, options);
}

static void info(call *state)
{
    load_input(state, 0, BINARY_OR_TEXT);
}

oltext_result *oltext_info(const oltext_input *input, const oltext_options *options)
{
    return call_run(info, input, 1, options);
}
