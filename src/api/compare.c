/* The calls that take several files of one format: diff, merge and combine. */
#include "api/load.h"
#include "base/source.h"
#include "ops/combine.h"
#include "ops/diff.h"
#include "ops/merge.h"
#include "text/json_text.h"

typedef struct input_set {
    loaded *files;
    node **documents;
    const char **names;
} input_set;

/* Loads those from `first` on, and reports the mistakes of all. */
static bool load_all(call *state, size_t first, input_set *all)
{
    job *job = &state->job;
    size_t count = state->input_count;
    *all = (input_set){NEW_ARRAY(job->arena, loaded, count), NEW_ARRAY(job->arena, node *, count),
                       NEW_ARRAY(job->arena, const char *, count)};
    for (size_t i = first; i < count; i++) {
        job->saw_non_ascii = false;
        all->files[i] = load_canonical(state, i);
        all->documents[i] = all->files[i].document;
        all->names[i] = job->file;
        const format *expected = all->files[first].format;
        if (expected && all->files[i].format && all->files[i].format != expected)
            job_error(job, "this is `%s`, but the first file is `%s`; give files of one format",
                      all->files[i].format->name, expected->name);
    }
    job->file = NULL;
    return !job->errors;
}

/* Text is decoded from the result's bytes, so its keys and records are what `decode` gives. */
static void emit_joined(call *state, const loaded *like, node *document)
{
    job *job = &state->job;
    syntax wanted = state->options.syntax ? (syntax)state->options.syntax : like->written_in;
    shape_conform(job, document, like->format->shape);
    if (state->options.outlook && like->format->convert)
        like->format->convert(job, document, state->options.outlook);
    job_state mark = job_mark(job);
    span bytes = format_encode(job, like->format, document);
    if (job->errors)
        return;
    if (wanted != SYNTAX_BINARY)
        document = decode_again(job, like->format, document, bytes);
    if (!document)
        return;
    /* The inputs' own oddities are for `check`; what the output cannot hold must be told. */
    if (!state->options.outlook && !(wanted == SYNTAX_BINARY && like->format->has_strings))
        job_rewind(job, mark);
    if (wanted == SYNTAX_XML && like->written_in == SYNTAX_BINARY && source_is_text(like->bytes))
        job_note(job, "the output is oltext's XML, not Outlook's; for that, add --to binary");
    if (wanted == SYNTAX_BINARY && !state->options.clean) {
        state->output_syntax = wanted;
        state->output = bytes;
    } else {
        emit_document(state, like->format, document, wanted);
    }
}

static void diff(call *state)
{
    job *job = &state->job;
    input_set all;
    if (state->input_count != 2)
        job_error(job, "a diff takes two inputs");
    if (job->errors || !load_all(state, 0, &all))
        return;
    node *changes = diff_documents(job->arena, all.files[0].format, all.documents);
    job->findings = changes->count > 0;
    writer out = writer_in(job->arena);
    if (state->options.json) {
        node *report = map_new(job->arena);
        map_put_text(job->arena, report, "format", all.files[0].format->name);
        map_put(report, "changes", changes);
        json_write(&out, report);
    } else {
        diff_write(&out, changes);
    }
    state->output_syntax = state->options.json ? SYNTAX_JSON : SYNTAX_YAML;
    state->output = writer_finish(&out);
}

oltext_result *oltext_diff(const oltext_input *inputs, size_t count, const oltext_options *options)
{
    return call_run(diff, inputs, count, options);
}

static span given_bytes(const call *state, size_t index)
{
    return span_of(state->inputs[index].data, state->inputs[index].size);
}

static bool means_the_same(call *state, const input_set *all, size_t a, size_t b)
{
    node *const pair[] = {all->documents[a], all->documents[b]};
    return pair[0] && diff_documents(state->job.arena, all->files[b].format, pair)->count == 0;
}

/* The side that is the whole result, as the other changed nothing; else MERGE_BASE. */
static size_t only_changed_side(call *state, const input_set *all)
{
    if (span_equal(given_bytes(state, MERGE_BASE), given_bytes(state, MERGE_OURS)))
        return MERGE_THEIRS;
    if (means_the_same(state, all, MERGE_BASE, MERGE_THEIRS))
        return MERGE_OURS;
    return means_the_same(state, all, MERGE_BASE, MERGE_OURS) ? MERGE_THEIRS : MERGE_BASE;
}

static void merge(call *state)
{
    job *job = &state->job;
    input_set all;
    if (state->input_count != MERGE_SIDES)
        job_error(job, "a merge takes three inputs: the base, ours and theirs");
    if (job->errors ||
        !load_all(state, state->inputs[MERGE_BASE].size ? MERGE_BASE : MERGE_OURS, &all))
        return;
    const loaded *ours = &all.files[MERGE_OURS];
    syntax wanted = state->options.syntax ? (syntax)state->options.syntax : ours->written_in;
    size_t side = only_changed_side(state, &all);
    if (side == MERGE_BASE) {
        emit_joined(state, ours, merge_documents(job, ours->format, all.documents));
    } else if (all.files[side].written_in != wanted || state->options.clean ||
               state->options.outlook) {
        emit_joined(state, ours, all.documents[side]);
    } else {
        writer out = writer_in(job->arena);
        write_bytes(&out, given_bytes(state, side));
        state->output_syntax = wanted;
        state->output = writer_finish(&out);
    }
}

oltext_result *oltext_merge(const oltext_input *inputs, size_t count, const oltext_options *options)
{
    return call_run(merge, inputs, count, options);
}

static void combine(call *state)
{
    job *job = &state->job;
    input_set all;
    if (state->input_count == 0)
        job_error(job, "there is nothing to combine; give at least one input");
    if (job->errors || !load_all(state, 0, &all))
        return;
    node *joined =
        combine_documents(job, all.files[0].format, all.documents, all.names, state->input_count);
    if (joined)
        emit_joined(state, &all.files[0], joined);
}

oltext_result *oltext_combine(const oltext_input *inputs, size_t count,
                              const oltext_options *options)
{
    return call_run(combine, inputs, count, options);
}
