#include "ops/tidy/tidy.h"

#include "api/emit.h"
#include "api/settings.h"
#include "formats/autocomplete/autocomplete.h"
#include "formats/rules/rules.h"

static tidying tidying_asked_for(call *call)
{
    job *job = &call->job;
    const oltext_options *options = &call->options;
    if (options->force && !options->sort)
        job_error(job, "--force goes with --sort; add that, or leave --force out");
    if (options->min_weight < 0 || options->keep < 0)
        job_error(job, "--min-weight and --keep take no negative number");
    return (tidying){.job = job,
                     .join = options->join,
                     .sort = options->sort,
                     .force = options->force,
                     .drop_exchange = options->drop_exchange,
                     .patterns = options->drop && options->drop[0] ? options->drop : NULL,
                     .min_weight = options->min_weight,
                     .keep = options->keep,
                     .changes = VECTOR_IN(job->arena),
                     .remarks = VECTOR_IN(job->arena),
                     .removed_addresses = lookup_in(job->arena)};
}

static void tidy_settings(tidying *tidying, const loaded *settings)
{
    job *job = tidying->job;
    bool drops =
        tidying->patterns || tidying->drop_exchange || tidying->min_weight || tidying->keep;
    if (settings->format == &rules_format && drops)
        job_error(job, "--drop, --drop-exchange, --min-weight and --keep are for autocomplete "
                       "lists, and these are rules; leave them out");
    else if (settings->format == &rules_format)
        tidy_rules(tidying, settings->document);
    else if (settings->format != &autocomplete_format)
        job_error(job, "`tidy` takes rules or an autocomplete list, not `%s`",
                  settings->format->name);
    else if (tidying->join || tidying->sort)
        job_error(job, "--join and --sort are for rules; leave them out, as an autocomplete list "
                       "has its duplicates joined anyway, and is ordered by weight");
    else
        tidy_entries(tidying, settings->document);
}

static size_t count_comment_marks(span text, syntax syntax)
{
    uint8_t mark = syntax == SYNTAX_YAML ? '#' : syntax == SYNTAX_XML ? '!' : '/';
    size_t count = 0;
    for (size_t i = 0; i < text.size; i++)
        count += text.data[i] == mark;
    return count;
}

/* The readers skip comments. So a text has some if it has more of the characters that start one
 * than its document has when it is written. */
static bool has_comments(call *call, const loaded *input)
{
    syntax syntax = input->written_in;
    if (syntax == SYNTAX_BINARY || syntax == SYNTAX_CSV)
        return false;
    size_t marks = count_comment_marks(input_bytes(call, 0), syntax);
    if (!marks)
        return false;
    writer again = writer_in(job_scratch(&call->job));
    text_write(&again, syntax, input->document, input->format->shape);
    bool has_more = marks > count_comment_marks(writer_bytes(&again), syntax);
    arena_free(again.arena);
    return has_more;
}

static void write_result(call *call, tidying *tidying, const loaded *input)
{
    job *job = &call->job;
    node *settings = settings_of(input).document;
    if (tidying->has_removed_entries && settings != input->document)
        clear_leftovers_around(input->document, settings);
    if (tidying->changes.count && !node_count(map_get(settings, "exact")))
        map_remove(settings, "exact");
    job_state mark = job_mark(job);
    emit_changed(call, input, input->document);
    if (job->errors)
        return;
    bool is_binary = call->output_syntax == SYNTAX_BINARY;
    /* Tidying adds nothing, so what the encoder warns of came from Outlook. */
    if (is_binary && input->written_in == SYNTAX_BINARY)
        job_rewind(job, mark);
    if (tidying->has_removed_entries)
        warn_of_traces(tidying, is_binary ? call->output
                                          : encode_quietly(call, input->format, input->document));
}

static void report(call *call, const tidying *tidying)
{
    job *job = &call->job;
    writer lines = writer_in(job->arena);
    for (size_t i = 0; i < tidying->changes.count; i++) {
        if (call->options.dry_run)
            write_printf(&lines, "%s\n", tidying->changes.items[i]);
        else
            job_note(job, "%s", tidying->changes.items[i]);
    }
    if (call->options.dry_run) {
        call->output = lines.size ? writer_finish(&lines) : LITERAL("nothing would change\n");
        call->output_syntax = (syntax)OLTEXT_SYNTAX_DEFAULT;
    } else if (!tidying->changes.count) {
        job_note(job, "there is nothing to tidy");
    }
    for (size_t i = 0; i < tidying->remarks.count; i++)
        job_report(job, tidying->remarks.items[i].level, NOWHERE, "%s",
                   tidying->remarks.items[i].text);
}

static void run_tidying(call *call)
{
    job *job = &call->job;
    tidying tidying = tidying_asked_for(call);
    if (job->errors)
        return;
    loaded whole = load_sound(call, 0);
    if (!whole.document)
        return;
    bool is_commented = has_comments(call, &whole);
    loaded input = wants_bare_settings(call) ? settings_alone(call, &whole) : whole;
    loaded settings = settings_of(&input);
    tidying.knows_codepage = call->options.codepage || input.written_in != SYNTAX_BINARY;
    tidy_settings(&tidying, &settings);
    if (job->errors)
        return;
    const oltext_options *options = &call->options;
    if (!tidying.changes.count && input.document == whole.document && !options->clean &&
        !options->outlook && wanted_syntax(call, input.written_in) == input.written_in) {
        writer same = writer_in(job->arena);
        write_bytes(&same, input_bytes(call, 0));
        call->output = writer_finish(&same);
        call->output_syntax = input.written_in;
        is_commented = false;
    } else {
        write_result(call, &tidying, &input);
    }
    if (job->errors)
        return;
    report(call, &tidying);
    if (is_commented)
        job_note(job, "the output does not have the comments of this text");
}

oltext_result *oltext_tidy(const oltext_input *input, const oltext_options *options)
{
    return call_run(run_tidying, input, 1, options);
}
