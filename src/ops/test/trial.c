/* Takes each message through the rules and into the report. */
#include "ops/test/explain.h"
#include "ops/test/json_report.h"
#include "ops/test/phrases.h"
#include "ops/test/summary.h"

enum {
    MOST_WARNINGS = 100
};

static treatment treatment_in(const evaluator *evaluator, run_kind order, const tried *tried)
{
    rule_steps steps = evaluator_run(evaluator, order);
    return (treatment){evaluator, steps, outcome_of(tried->arena, &steps, tried->circumstances)};
}

static treatment treatment_by(const trial *trial, evaluator *evaluator, const tried *tried)
{
    evaluator_take(evaluator, tried->arena, tried->message, tried->circumstances);
    treatment usual = treatment_in(evaluator, RUN_IN_ORDER, tried);
    if (!trial->has_two_orders || tried->circumstances->is_sent)
        return usual;
    treatment *other = NEW(tried->arena, treatment);
    *other = treatment_in(evaluator, RUN_SERVER_FIRST, tried);
    if (!same_results(&usual.outcome, &other->outcome))
        usual.server_first = other;
    return usual;
}

static difference difference_of(const tried *tried)
{
    if (!same_results(&tried->old.outcome, &tried->now.outcome))
        return OTHER_RESULT;
    if (!same_results(&on_exchange(&tried->old)->outcome, &on_exchange(&tried->now)->outcome))
        return OTHER_RESULT_ON_EXCHANGE;
    return same_doubts(&tried->old.outcome, &tried->now.outcome) ? NO_DIFFERENCE : OTHER_DOUBTS;
}

void trial_try(trial *trial, tried *tried)
{
    tried->now = treatment_by(trial, trial->evaluator, tried);
    if (tried->now.server_first && !trial->reordered++)
        trial->first_reordered = arena_printf(
            trial->job->arena, "%s ends as [%s] instead of [%s]", message_phrase(tried),
            outcome_phrase(tried->arena, &tried->now.server_first->outcome),
            outcome_phrase(tried->arena, &tried->now.outcome));
    if (trial->old_evaluator) {
        tried->old = treatment_by(trial, trial->old_evaluator, tried);
        tried->differs = difference_of(tried);
        *(tried->differs == OTHER_DOUBTS ? &trial->perhaps_differing : &trial->differing) +=
            tried->differs != NO_DIFFERENCE;
    }
    const mail_person *sender = &tried->message->sender;
    trial->without_address += sender->exchange && !sender->address;
    *(tried->test ? &trial->tests : &trial->messages) += 1;
    if (!tried->test || trial->settings.json)
        summary_add(trial->summary, tried);
}

static void write_test(writer *out, const tried *tried, const node *failures)
{
    write_line(out, "%s %s", failures->count ? "FAILED" : "passed", tried->test);
    EACH (failure, failures)
        write_line(out, "  %s", failure->text);
    if (failures->count)
        explain_message(out, tried);
}

static void report_in_words(trial *trial, const tried *tried, const node *failures)
{
    writer out = writer_in(tried->arena);
    bool is_listed =
        trial->old_evaluator ? tried->differs != NO_DIFFERENCE : trial->asked.count > 0;
    if (failures)
        write_test(&out, tried, failures);
    else if (is_listed)
        write_line(&out, "%s", message_phrase(tried));
    if (tried->differs)
        explain_difference(&out, tried);
    for (size_t i = 0; is_listed && i < trial->asked.count; i++)
        explain_rule(&out, tried, trial->asked.items[i]);

    if (out.size && trial->settings.print)
        trial->settings.print(trial->settings.context, (const char *)out.data, out.size);
    else
        write_bytes(&trial->out, writer_bytes(&out));
    /* Whether this is the only message is not known yet. */
    if (!failures && trial->messages == 1 && !trial->old_evaluator && !trial->asked.count) {
        write_line(&out, "%s", message_phrase(tried));
        explain_message(&out, tried);
        trial->first_explanation = arena_text(trial->job->arena, writer_bytes(&out));
    }
}

void trial_report(trial *trial, const tried *tried, const node *failures)
{
    bool has_failed = node_count(failures) > 0;
    trial->failed_tests += has_failed;
    if (!trial->settings.json)
        report_in_words(trial, tried, failures);
    else if (!trial->old_evaluator || tried->differs || has_failed)
        json_report_message(trial, tried, failures);
    arena_reset(tried->arena);
    if (trial->settings.progress)
        trial->settings.progress(trial->settings.context, trial->messages + trial->tests);
}

static bool take_message(void *context, mail_place place, const mail_message *message)
{
    trial *trial = context;
    tried tried = {trial->scratch, trial->file, place, NULL, message, &trial->circumstances};
    trial_try(trial, &tried);
    trial_report(trial, &tried, NULL);
    return true;
}

static void pass_message(void *context, mail_place place, const char *problem)
{
    trial *trial = context;
    job *job = trial->job;
    if (++trial->unreadable > MOST_WARNINGS)
        return;
    const char *reading = job->file;
    job->file = place_phrase(job->arena, trial->file, place);
    /* The rest of a damaged mailbox is still read. */
    bool is_whole_mailbox = trial->reads_mailbox && !place.folder;
    job_warning(job, "%s%s", problem, is_whole_mailbox ? "" : "; it is left out");
    job->file = reading;
}

void trial_read_mail(trial *trial, const mailbox_source *source, mail_form form)
{
    trial->file = source->name;
    trial->reads_mailbox = form == MAIL_MAILBOX;
    trial->mailboxes += trial->reads_mailbox;
    mail_visitor visitor = {take_message, pass_message, trial, trial->settings.in_folder,
                            trial->settings.codepage};
    mail_read(trial->job, source, form, &visitor);
}

void trial_pass_file(trial *trial, const char *file, const char *problem)
{
    trial->file = file;
    trial->reads_mailbox = false;
    pass_message(trial, (mail_place){0}, problem);
}

void trial_skip_file(trial *trial)
{
    trial->skipped_files++;
}

static bool tests_senders(const rule_set *rules)
{
    EACH_RULE (rule, rules)
        if (rule->enabled && rule->reads & MAIL_SENDER)
            return true;
    return false;
}

static void give_notes(const trial *trial)
{
    job *job = trial->job;
    arena *arena = job->arena;
    if (trial->reordered)
        job_note(job,
                 "in an Exchange mailbox the server's rules run first, before those that need "
                 "Outlook; that order ends otherwise for %s: %s",
                 counted(arena, trial->reordered, "message"), trial->first_reordered);
    if (trial->without_address && tests_senders(trial->rules))
        job_note(job,
                 "the sender of %s has an Exchange name and no address, so no address or domain "
                 "in a rule matches; Exchange Online may be more lenient",
                 counted(arena, trial->without_address, "message"));
    if (trial->unreadable > MOST_WARNINGS)
        job_warning(job, "%zu more could not be read either", trial->unreadable - MOST_WARNINGS);
    if (trial->skipped_files)
        job_note(job, "skipped %s without mail", counted(arena, trial->skipped_files, "file"));
}

static void write_totals(trial *trial)
{
    writer *out = &trial->out;
    size_t total = trial->messages + trial->tests;
    size_t unsure = summary_unsure_count(trial->summary);
    if (trial->tests)
        write_line(out, "%zu passed, %zu failed", trial->tests - trial->failed_tests,
                   trial->failed_tests);
    if (trial->old_evaluator) {
        write_line(out, "The two sets of rules treat %zu of %s differently.", trial->differing,
                   counted(out->arena, total, "message"));
        if (trial->perhaps_differing)
            write_line(out, "They may treat %zu more differently.", trial->perhaps_differing);
        if (unsure)
            write_line(out, "For %s, a rule is unsure; a run without --against says why.",
                       counted(out->arena, unsure, "message"));
    } else if (trial->messages == 1 && !trial->asked.count) {
        write_text(out, trial->first_explanation);
    } else if (trial->messages && !trial->asked.count) {
        summary_write(out, trial->summary, &trial->circumstances);
    }
    if (trial->unreadable)
        write_printf(out, "\nLeft out as unreadable: %zu; the warnings say why.\n",
                     trial->unreadable);
}

span trial_finish(trial *trial)
{
    job *job = trial->job;
    job->file = NULL;
    give_notes(trial);
    if (trial->settings.in_folder && !trial->mailboxes)
        job_error(job, "--in picks a folder inside a .pst or .ost, and there is none; for any "
                       "other folder, give its path as MAIL");
    else if (!trial->messages && !trial->tests && !trial->unreadable && trial->mailboxes)
        job_note(job, "there is no mail %s",
                 trial->settings.in_folder ? "in that folder" : "there");
    else if (!trial->messages && !trial->tests && !trial->unreadable)
        job_error(job, "found no mail to try; give an .eml, a .msg, an mbox, a folder of these, a "
                       ".pst, an .ost or a file of tests");
    job->findings |=
        trial->failed_tests || trial->differing || trial->perhaps_differing || trial->unreadable;
    if (trial->settings.json)
        json_report_end(trial);
    else
        write_totals(trial);
    return writer_finish(&trial->out);
}
