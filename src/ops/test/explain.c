#include "ops/test/explain.h"

#include "base/dates.h"
#include "base/unicode.h"
#include "ops/test/phrases.h"

#define INDENT "    "

static const char *sender_fact(arena *arena, const mail_message *message)
{
    const mail_person *sender = &message->sender;
    if (sender->exchange)
        return arena_printf(arena, "the sender has the Exchange name %s", sender->exchange);
    return arena_printf(arena, "the sender is %s", person_phrase(sender));
}

static const char *recipients_fact(arena *arena, const mail_message *message)
{
    enum {
        MOST_SHOWN = 4
    };
    static const char *const boxes[] = {[BOX_TO] = "To", [BOX_CC] = "Cc", [BOX_BCC] = "Bcc"};
    writer out = writer_in(arena);
    write_text(&out, message->recipient_count ? "the message has " : "it has no recipient");
    for (size_t i = 0; i < message->recipient_count && i < MOST_SHOWN; i++)
        write_printf(&out, "%s%s %s", i ? ", " : "", boxes[message->recipients[i].box],
                     person_phrase(&message->recipients[i].who));
    if (message->recipient_count > MOST_SHOWN)
        write_printf(&out, " and %zu more", message->recipient_count - MOST_SHOWN);
    return writer_text(&out);
}

static const char *date_fact(arena *arena, const mail_message *message)
{
    moment when = {message->received / SECONDS_PER_DAY,
                   (int32_t)(message->received % SECONDS_PER_DAY), 0,
                   message->received_kind != TIME_LOCAL_DAY, message->received_kind == TIME_UTC};
    return message->received_kind == TIME_UNKNOWN || message->received < 0
               ? NULL
               : arena_printf(arena, "the message came on %s", moment_to_text(arena, when));
}

/* What the message has where the condition looks, or NULL if that would not help. */
static const char *fact_for(arena *arena, const mail_message *message, const clause *condition)
{
    unsigned reads = condition->kind->reads;
    if (reads & MAIL_SENDER)
        return sender_fact(arena, message);
    if (reads & MAIL_RECIPIENTS)
        return recipients_fact(arena, message);
    if (reads == MAIL_SUBJECT)
        return arena_printf(arena, "the subject is '%s'", text_excerpt(arena, message->subject));
    if (reads & MAIL_CLASS && message->message_class)
        return arena_printf(arena, "the message's class is %s", message->message_class);
    if (reads & MAIL_SIZE && message->most_size < INT64_MAX / 2)
        return arena_printf(arena, "the message has %lld to %lld KB",
                            (long long)message->least_size / 1024,
                            (long long)(message->most_size + 1023) / 1024);
    if (reads & MAIL_DATE)
        return date_fact(arena, message);
    return condition->type == VALUE_WORDS ? "none of the words is there" : NULL;
}

static const char *answer_phrase(const tried *tried, const clause *condition, answer given)
{
    arena *arena = tried->arena;
    const char *term = given.term ? text_excerpt(arena, given.term->text) : NULL;
    if (term && given.holds == TRUTH_YES)
        return arena_printf(arena, "%s: '%s' %s", clause_key(condition), term, given.reason);
    const char *asked = term ? arena_printf(arena, "%s: '%s'", clause_key(condition), term)
                             : clause_phrase(arena, condition);
    const char *detail = given.holds ? given.reason : fact_for(arena, tried->message, condition);
    return detail ? arena_printf(arena, "%s; %s", asked, detail) : asked;
}

/* Unless `shows_all` is set, this leaves out the exceptions that do not apply. */
static void write_answers(writer *out, const tried *tried, const rule_step *step, bool shows_all)
{
    static const char *const of_condition[] = {"not met", "unsure", "met"};
    static const char *const of_exception[] = {"no exception", "unsure exception", "exception"};
    const answer *next = step->when;
    EACH_CLAUSE (condition, step->rule->in[SECTION_WHEN]) {
        write_line(out, INDENT "%s: %s", of_condition[next->holds],
                   answer_phrase(tried, condition, *next));
        next++;
    }
    if (clause_list_is_empty(step->rule->in[SECTION_WHEN]) && !step->rule->is_unread)
        write_line(out, INDENT "met: it has no condition, so it takes all mail");
    next = step->unless;
    EACH_CLAUSE (exception, step->rule->in[SECTION_UNLESS]) {
        if (next->holds || shows_all)
            write_line(out, INDENT "%s: %s", of_exception[next->holds],
                       answer_phrase(tried, exception, *next));
        next++;
    }
}

static const char *doubt_among(const answer *answers, clause_list list)
{
    for (ptrdiff_t i = 0; i < list.end - list.first; i++)
        if (answers[i].holds == TRUTH_UNSURE)
            return answers[i].reason;
    return NULL;
}

static const char *doubt_of_rule(const mail_rule *rule, const circumstances *circumstances)
{
    if (rule_applies(rule, circumstances) == TRUTH_UNSURE)
        return "what kind of mail the rule is for is not known";
    return rule->is_unread ? "oltext cannot read all of the rule, so it may do anything" : NULL;
}

const char *own_doubt(const rule_step *step, const circumstances *circumstances)
{
    const char *doubt = doubt_of_rule(step->rule, circumstances);
    doubt = doubt ? doubt : doubt_among(step->when, step->rule->in[SECTION_WHEN]);
    return doubt ? doubt : doubt_among(step->unless, step->rule->in[SECTION_UNLESS]);
}

static const char *verdict_phrase(const tried *tried, const rule_step *step)
{
    const mail_rule *rule = step->rule;
    if (step->fires)
        return step->fires == TRUTH_YES ? "fires" : "is unsure";
    if (!rule->enabled)
        return "does not fire, as it is turned off";
    if (!rule_applies(rule, tried->circumstances))
        return tried->circumstances->is_sent ? "does not fire, as it is for received mail"
                                             : "does not fire, as it is for sent mail";
    if (!step->meets_conditions)
        return "does not fire, as a condition is not met";
    if (step->meets_exception == TRUTH_YES)
        return "does not fire, as an exception saves the message";
    return arena_printf(tried->arena, "does not fire, as %s stops the rest",
                        rule_phrase(tried->arena, step->stopper));
}

static void write_actions(writer *out, const tried *tried, const rule_step *step)
{
    arena *arena = tried->arena;
    const char *label = step->fires == TRUTH_YES ? "does" : "would do";
    EACH_CLAUSE (action, step->rule->in[SECTION_THEN]) {
        bool runs_code = action->kind->changes == MAIL_MARKS;
        if (action->type != VALUE_PEOPLE)
            write_line(out, INDENT "%s: %s%s", label, clause_phrase(arena, action),
                       runs_code ? "; what that does to the message is not known" : "");
        else
            EACH_TERM (recipient, action)
                write_line(out, INDENT "%s: %s: %s", label, clause_key(action),
                           recipient_phrase(arena, recipient));
    }
}

static void write_step(writer *out, const tried *tried, const rule_step *step, bool shows_all)
{
    arena *arena = tried->arena;
    write_line(out, "  %s %s", rule_phrase(arena, step->rule), verdict_phrase(tried, step));
    if (step->fires || step->meets_exception == TRUTH_YES || shows_all)
        write_answers(out, tried, step, shows_all);
    const char *doubt = doubt_of_rule(step->rule, tried->circumstances);
    if (step->fires && doubt)
        write_line(out, INDENT "unsure: %s", doubt);
    if (step->fires && step->is_stopped)
        write_line(out, INDENT "unsure: %s may stop the rest", rule_phrase(arena, step->stopper));
    bool has_other_reason = !step->meets_conditions || step->meets_exception == TRUTH_YES;
    if (shows_all && step->is_stopped == TRUTH_YES && has_other_reason)
        write_line(out, INDENT "besides, %s stops the rest", rule_phrase(arena, step->stopper));
    if (step->fires)
        write_actions(out, tried, step);
}

static const char *folders_phrase(arena *arena, const outcome *all, bool sure)
{
    outcome folders = VECTOR_IN(arena);
    lookup listed = lookup_in(arena);
    for (size_t i = 0; i < all->count; i++) {
        consequence next = all->items[i];
        if (next.folder && next.is_sure == sure &&
            (sure || lookup_add(&listed, span_of_text(next.folder))))
            *PUSH(&folders) = (consequence){.folder = next.folder, .is_sure = true};
    }
    return folders.count ? outcome_phrase(arena, &folders) : NULL;
}

static void write_end(writer *out, const tried *tried)
{
    const char *sure = folders_phrase(tried->arena, &tried->now.outcome, true);
    const char *unsure = folders_phrase(tried->arena, &tried->now.outcome, false);
    if (sure)
        write_line(out, "  It ends up in: %s", sure);
    if (unsure)
        write_line(out, "  It may %send up in: %s", sure ? "also " : "", unsure);
    if (!sure && !unsure)
        write_line(out, "  It is deleted permanently, and ends up nowhere.");
}

void explain_message(writer *out, const tried *tried)
{
    enum {
        MOST_STOPPED = 5
    };
    rule_steps steps = evaluator_run(tried->now.evaluator, RUN_EXPLAINED);
    size_t stopped = 0;
    for (size_t i = 0; i < steps.count; i++) {
        const rule_step *step = &steps.items[i];
        if (!step->meets_conditions || !rule_applies(step->rule, tried->circumstances))
            continue;
        bool is_stopped = step->is_stopped == TRUTH_YES;
        /* Of the rules after a stop, only those matter that would have fired. */
        if (!is_stopped || (step->meets_exception != TRUTH_YES && ++stopped <= MOST_STOPPED))
            write_step(out, tried, step, false);
    }
    if (stopped > MOST_STOPPED)
        write_line(out, "  The stop also holds back %s.",
                   counted(tried->arena, stopped - MOST_STOPPED, "more rule"));
    if (!tried->now.steps.count)
        write_line(out, "  No rule fires.");
    write_end(out, tried);
}

void explain_rule(writer *out, const tried *tried, const mail_rule *rule)
{
    rule_steps steps = evaluator_run(tried->now.evaluator, RUN_EXPLAINED);
    write_step(out, tried, &steps.items[rule->number - 1], true);
    write_end(out, tried);
}

static void write_treatment(writer *out, const char *label, const tried *tried,
                            const treatment *treatment)
{
    writer rules = writer_in(tried->arena);
    for (size_t i = 0; i < treatment->steps.count; i++) {
        const rule_step *step = &treatment->steps.items[i];
        write_printf(&rules, "%s%s%s", i ? ", " : "", step->fires == TRUTH_YES ? "" : "perhaps ",
                     rule_phrase(tried->arena, step->rule));
    }
    write_line(out, "  %s %s (%s)", label, outcome_phrase(tried->arena, &treatment->outcome),
               rules.size ? writer_text(&rules) : "no rule fires");
}

void explain_difference(writer *out, const tried *tried)
{
    const treatment *old = &tried->old;
    const treatment *now = &tried->now;
    if (tried->differs == OTHER_RESULT_ON_EXCHANGE) {
        write_line(out,
                   "  It differs only in an Exchange mailbox, where the server's rules run first.");
        old = on_exchange(old);
        now = on_exchange(now);
    }
    write_treatment(out, "old:", tried, old);
    write_treatment(out, "new:", tried, now);
    if (tried->differs == OTHER_DOUBTS)
        write_line(out, "  Both are unsure, but for different reasons, so they may differ.");
    else if (text_equal(outcome_phrase(tried->arena, &old->outcome),
                        outcome_phrase(tried->arena, &now->outcome)))
        write_line(out, "  The name is the same, but it stands for another folder or value.");
}
