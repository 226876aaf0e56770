/* The calls that take several files of one format: diff, merge and combine. */
#include "api/emit.h"
#include "api/settings.h"
#include "formats/message/message.h"
#include "ops/combine.h"
#include "ops/diff.h"
#include "ops/merge.h"
#include "text/json_text.h"

typedef struct input_set {
    loaded *files;
    node **documents;
    const char **names;
    /* Of `documents`. Where a file has another, its document is the one inside that message. */
    const format *format;
} input_set;

/* The format to work on: that of the files, or of the settings in those that are messages. */
static const format *common_format(const loaded *files, size_t count, bool needs_items)
{
    for (size_t i = 0; i < count; i++)
        if (files[i].format && files[i].format != &message_format)
            return files[i].format;
    const format *inside = needs_items ? settings_of(&files[0]).format : NULL;
    return inside ? inside : &message_format;
}

/* Loads the inputs from index `first` on. Those from `first_rewritten` on go into the output. It
 * goes on after an error, to report the mistakes of all. */
static bool load_all(call *call, size_t first, size_t first_rewritten, bool needs_items,
                     input_set *all)
{
    job *job = &call->job;
    size_t count = call->input_count;
    *all = (input_set){NEW_ARRAY(job->arena, loaded, count), NEW_ARRAY(job->arena, node *, count),
                       NEW_ARRAY(job->arena, const char *, count)};
    for (size_t i = first; i < count; i++) {
        call->rewrites_texts = i >= first_rewritten;
        all->files[i] = load_canonical(call, i);
        all->names[i] = job->file;
    }
    all->format = common_format(all->files + first, count - first, needs_items);
    for (size_t i = first; i < count; i++) {
        const loaded *file = &all->files[i];
        job->file = all->names[i];
        if (!file->document || file->format == all->format) {
            all->documents[i] = file->document;
        } else if (file->format != &message_format) {
            job_error(job, "this is `%s`, but the first file is `%s`; give files of one format",
                      file->format->name, all->format->name);
        } else {
            all->documents[i] = map_remove(file->document, all->format->name);
            if (!all->documents[i])
                job_error(job, "this message has no `%s` in it; give files of one format",
                          all->format->name);
        }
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
    if (job->errors || !load_all(call, 0, call->input_count, false, &all))
        return;
    node *changes = diff_documents(job->arena, all.format, all.documents);
    job->findings = changes->count > 0;
    writer out = writer_in(job->arena);
    if (call->options.json) {
        node *report = map_new(job->arena);
        map_put_text(job->arena, report, "format", all.format->name);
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

static bool means_the_same(const input_set *all, size_t a, size_t b)
{
    return all->documents[a] &&
           documents_mean_the_same(all->format, all->documents[a], all->documents[b]);
}

/* If one side changed nothing, returns the other side, which is then the result of the merge.
 * Otherwise returns MERGE_BASE. */
static size_t only_changed_side(call *call, const input_set *all)
{
    if (span_equal(input_bytes(call, MERGE_BASE), input_bytes(call, MERGE_OURS)))
        return MERGE_THEIRS;
    if (means_the_same(all, MERGE_BASE, MERGE_THEIRS))
        return MERGE_OURS;
    return means_the_same(all, MERGE_BASE, MERGE_OURS) ? MERGE_THEIRS : MERGE_BASE;
}

/* A document to write, and the input whose format and syntax it takes. */
typedef struct outcome {
    loaded like;
    node *document; /* NULL after an error, or if the output is there already */
} outcome;

/* A result goes back into the message that the input had it in, unless it is wanted alone. */
static outcome outcome_like(const call *call, const input_set *all, size_t index, node *document)
{
    const loaded *like = &all->files[index];
    if (!document || like->format == all->format)
        return (outcome){*like, document};
    if (wants_bare_settings(call))
        return (outcome){{all->format, NULL, like->written_in, like->bytes}, document};
    map_put(like->document, all->format->name, document);
    return (outcome){*like, like->document};
}

/* The inputs are freed before the result is encoded, as that takes as much memory again. */
static void work_and_emit(call *call, outcome (*work)(struct call *))
{
    workspace working = workspace_open(&call->job);
    outcome result = work(call);
    node *document = result.document ? node_keep(working.outer, result.document) : NULL;
    if (call->output.data)
        call->output = arena_bytes(working.outer, call->output);
    close_loading(call, &working);
    if (document)
        emit_joined(call,
                    &(loaded){result.like.format, NULL, result.like.written_in, result.like.bytes},
                    document);
}

static outcome merge_inputs(call *call)
{
    job *job = &call->job;
    input_set all;
    if (call->input_count != MERGE_SIDES)
        job_error(job, "a merge takes three inputs: the base, ours and theirs");
    if (job->errors || !load_all(call, call->inputs[MERGE_BASE].size ? MERGE_BASE : MERGE_OURS,
                                 MERGE_OURS, wants_bare_settings(call), &all))
        return (outcome){0};
    loaded ours = all.files[MERGE_OURS];
    syntax wanted = wanted_syntax(call, ours.written_in);
    size_t side = only_changed_side(call, &all);
    if (side == MERGE_BASE)
        return outcome_like(call, &all, MERGE_OURS,
                            merge_documents(job, all.format, &call->format_options, all.documents));
    if (all.files[side].format != all.format || ours.format != all.format ||
        all.files[side].written_in != wanted || call->options.clean || call->options.outlook)
        return outcome_like(call, &all, MERGE_OURS, all.documents[side]);
    call->output_syntax = wanted;
    call->output = input_bytes(call, side);
    return (outcome){0};
}

static void merge(call *call)
{
    work_and_emit(call, merge_inputs);
}

oltext_result *oltext_merge(const oltext_input *inputs, size_t count, const oltext_options *options)
{
    return call_run(merge, inputs, count, options);
}

static outcome combine_inputs(call *call)
{
    job *job = &call->job;
    input_set all;
    if (call->input_count == 0)
        job_error(job, "there is nothing to combine; give at least one input");
    if (job->errors || !load_all(call, 0, 0, true, &all))
        return (outcome){0};
    return outcome_like(
        call, &all, 0,
        combine_documents(job, all.format, all.documents, all.names, call->input_count));
}

static void combine(call *call)
{
    work_and_emit(call, combine_inputs);
}

oltext_result *oltext_combine(const oltext_input *inputs, size_t count,
                              const oltext_options *options)
{
    return call_run(combine, inputs, count, options);
}
