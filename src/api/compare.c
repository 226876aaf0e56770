/* The calls that take several files of one format: diff, merge and combine. */
#include "api/emit.h"
#include "ops/combine.h"
#include "ops/diff.h"
#include "ops/merge.h"
#include "text/json_text.h"

typedef struct input_set {
    loaded *files;
    node **documents;
    const char **names;
} input_set;

/* Loads the inputs from index `first` on. It goes on after an error, to report the mistakes of
 * all. */
static bool load_all(call *call, size_t first, input_set *all)
{
    job *job = &call->job;
    size_t count = call->input_count;
    *all = (input_set){NEW_ARRAY(job->arena, loaded, count), NEW_ARRAY(job->arena, node *, count),
                       NEW_ARRAY(job->arena, const char *, count)};
    for (size_t i = first; i < count; i++) {
        all->files[i] = load_canonical(call, i);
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

static void diff(call *call)
{
    job *job = &call->job;
    input_set all;
    if (call->input_count != 2)
        job_error(job, "a diff takes two inputs");
    if (job->errors || !load_all(call, 0, &all))
        return;
    node *changes = diff_documents(job->arena, all.files[0].format, all.documents);
    job->findings = changes->count > 0;
    writer out = writer_in(job->arena);
    if (call->options.json) {
        node *report = map_new(job->arena);
        map_put_text(job->arena, report, "format", all.files[0].format->name);
        map_put(report, "changes", changes);
        json_write(&out, report);
    } else {
        diff_write(&out, changes);
    }
    call->output_syntax = call->options.json ? SYNTAX_JSON : SYNTAX_YAML;
    call->output = writer_finish(&out);
}

oltext_result *oltext_diff(const oltext_input *inputs, size_t count, const oltext_options *options)
{
    return call_run(diff, inputs, count, options);
}

static bool means_the_same(call *call, const input_set *all, size_t a, size_t b)
{
    node *const pair[] = {all->documents[a], all->documents[b]};
    return pair[0] && diff_documents(call->job.arena, all->files[b].format, pair)->count == 0;
}

/* If one side changed nothing, returns the other side, which is then the result of the merge.
 * Otherwise returns MERGE_BASE. */
static size_t only_changed_side(call *call, const input_set *all)
{
    if (span_equal(input_bytes(call, MERGE_BASE), input_bytes(call, MERGE_OURS)))
        return MERGE_THEIRS;
    if (means_the_same(call, all, MERGE_BASE, MERGE_THEIRS))
        return MERGE_OURS;
    return means_the_same(call, all, MERGE_BASE, MERGE_OURS) ? MERGE_THEIRS : MERGE_BASE;
}

static void merge(call *call)
{
    job *job = &call->job;
    input_set all;
    if (call->input_count != MERGE_SIDES)
        job_error(job, "a merge takes three inputs: the base, ours and theirs");
    if (job->errors ||
        !load_all(call, call->inputs[MERGE_BASE].size ? MERGE_BASE : MERGE_OURS, &all))
        return;
    const loaded *ours = &all.files[MERGE_OURS];
    syntax wanted = wanted_syntax(call, ours->written_in);
    size_t side = only_changed_side(call, &all);
    if (side == MERGE_BASE) {
        emit_joined(call, ours,
                    merge_documents(job, ours->format, &call->format_options, all.documents));
    } else if (all.files[side].written_in != wanted || call->options.clean ||
               call->options.outlook) {
        emit_joined(call, ours, all.documents[side]);
    } else {
        writer out = writer_in(job->arena);
        write_bytes(&out, input_bytes(call, side));
        call->output_syntax = wanted;
        call->output = writer_finish(&out);
    }
}

oltext_result *oltext_merge(const oltext_input *inputs, size_t count, const oltext_options *options)
{
    return call_run(merge, inputs, count, options);
}

static void combine(call *call)
{
    job *job = &call->job;
    input_set all;
    if (call->input_count == 0)
        job_error(job, "there is nothing to combine; give at least one input");
    if (job->errors || !load_all(call, 0, &all))
        return;
    node *joined =
        combine_documents(job, all.files[0].format, all.documents, all.names, call->input_count);
    if (joined)
        emit_joined(call, &all.files[0], joined);
}

oltext_result *oltext_combine(const oltext_input *inputs, size_t count,
                              const oltext_options *options)
{
    return call_run(combine, inputs, count, options);
}
