#include "api/read_back.h"

#include "api/load_text.h"

call call_aside(call *outer)
{
    call inner = *outer;
    job_init(&inner.job, job_scratch(&outer->job));
    inner.job.file = outer->job.file;
    inner.files = (named_bytes_vector)VECTOR_IN(inner.job.arena);
    inner.asset_bytes = 0;
    return inner;
}

static const char *read_written_asset(void *files, const char *name, oltext_input *content)
{
    const named_bytes *file = lookup_get_text(files, name);
    if (!file)
        return "it was not written";
    *content = (oltext_input){file->bytes.data, file->bytes.size, name};
    return NULL;
}

static const char *encode_text(call *reading, span text, span expected)
{
    job *job = &reading->job;
    job_state mark = job_mark(job);
    loaded again = load_text(reading, text);
    if (!again.document)
        return last_error_since(job, mark, "it cannot be read");
    return format_prove(job, again.format, &reading->format_options, again.document, expected, mark)
        .fault;
}

const char *read_back(call *call, span text, encoded expected)
{
    struct call reading = call_aside(call);
    lookup files = lookup_in(reading.job.arena);
    for (size_t i = 0; i < call->files.count; i++)
        *lookup_place_text(&files, call->files.items[i].name) = &call->files.items[i];
    oltext_assets assets = {read_written_asset, &files};
    named_bytes strings = {OLTEXT_STRINGS_FILE, expected.strings};

    /* The text must say all that `encode` needs, except for the key. */
    reading.options = (oltext_options){.assets = &assets};
    reading.format_options = (format_options){
        .strings = call->format_options.strings ? &strings : NULL, .key = call->format_options.key};
    const char *fault = encode_text(&reading, text, expected.bytes);
    if (fault)
        fault = arena_text(call->job.arena, span_of_text(fault));
    arena_free(reading.job.arena);
    return fault;
}
