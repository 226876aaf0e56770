#include "meaning/evaluate.h"

#include "base/hash.h"
#include "meaning/conditions.h"

struct evaluator {
    const rule_set *rules;
    term_index *terms;

    /* These are about the message that was taken last. */
    arena *scratch;
    const mail_message *message;
    const circumstances *circumstances;
    rule_vector candidates;
};

/* The state of the rules' run on one message. */
typedef struct run {
    arena *arena;
    delivery delivery;
    bool explains;
    const mail_rule *stopper;
    truth is_stopped;
    uint64_t stop_doubt, marks_doubt; /* like the `doubt` of a step */
    rule_steps steps;
} run;

evaluator *evaluator_of(arena *arena, const rule_set *rules)
{
    evaluator *made = NEW(arena, evaluator);
    *made = (evaluator){rules, term_index_of(arena, rules)};
    return made;
}

static run run_of(const evaluator *evaluator, bool explains)
{
    arena *arena = evaluator->scratch;
    delivery delivery = {evaluator->message, evaluator->circumstances, evaluator->terms,
                         marks_of(arena, evaluator->message),
                         evaluator->rules->directory.items[BOUND_COMPUTER].count};
    return (run){arena, delivery, explains, .steps = VECTOR_IN(arena)};
}

static uint64_t doubt_of(const run *run, const clause *condition, answer given)
{
    uint64_t question = given.doubtful_terms
                            ? hash_text(given.doubtful_terms, clause_key(condition))
                            : condition->hash;
    return condition->kind->reads & MAIL_MARKS ? hash_number(question, run->marks_doubt) : question;
}

/* Returns whether all conditions are met, or whether any exception is. */
static truth test_section(const run *run, rule_step *step, section section)
{
    clause_list list = step->rule->in[section];
    bool needs_all = section == SECTION_WHEN;
    answer *next = NEW_ARRAY(run->arena, answer, (size_t)(list.end - list.first));
    *(needs_all ? &step->when : &step->unless) = next;
    truth result = truth_of(needs_all);
    EACH_CLAUSE (condition, list) {
        if (!run->explains && (needs_all ? !result : !step->meets_conditions))
            break;
        *next = condition_answer(&run->delivery, step->rule, condition);
        result = needs_all ? truth_and(result, next->holds) : truth_or(result, next->holds);
        if (next->holds == TRUTH_UNSURE)
            step->doubt += hash_number(doubt_of(run, condition, *next), section);
        next++;
    }
    return result;
}

static bool has_unknown_clause(const mail_rule *rule)
{
    for (int section = 0; section < SECTION_COUNT; section++)
        EACH_CLAUSE (clause, rule->in[section])
            if (!clause->kind->id)
                return true;
    return false;
}

static rule_step step_of(const run *run, const mail_rule *rule)
{
    rule_step step = {rule, .stopper = run->stopper, .is_stopped = run->is_stopped};
    step.meets_conditions = test_section(run, &step, SECTION_WHEN);
    step.meets_exception = test_section(run, &step, SECTION_UNLESS);
    /* It is kept as bytes, so nothing is known of its conditions. */
    if (rule->is_unread && !has_unknown_clause(rule)) {
        step.meets_conditions = truth_and(step.meets_conditions, TRUTH_UNSURE);
        step.doubt += hash_text(0, rule->name);
    }
    step.fires = truth_and(step.meets_conditions, truth_not(step.meets_exception));
    return step;
}

truth rule_applies(const mail_rule *rule, const circumstances *circumstances)
{
    if (!rule->enabled)
        return TRUTH_NO;
    if (rule->applies_to != RECEIVED_MAIL && rule->applies_to != SENT_MAIL)
        return TRUTH_UNSURE;
    return truth_of((rule->applies_to == SENT_MAIL) == circumstances->is_sent);
}

static void carry_out(run *run, const rule_step *step)
{
    const mail_rule *rule = step->rule;
    marks_change(&run->delivery.marks, rule->in[SECTION_THEN], step->fires);
    run->delivery.marks.are_unknown |= rule->is_unread;
    if (rule->changes & MAIL_MARKS && step->fires == TRUTH_UNSURE)
        run->marks_doubt += step->doubt;

    /* If an earlier rule did not stop the rest, then this one does. */
    truth matches = truth_and(truth_and(step->meets_conditions, truth_not(step->meets_exception)),
                              rule_applies(rule, run->delivery.circumstances));
    truth stops = rule->traits & (STOPS_RULES | ERASES_MAIL) ? matches
                  : rule->is_unread                          ? TRUTH_UNSURE
                                                             : TRUTH_NO;
    if (stops > run->is_stopped)
        run->stopper = rule;
    if (stops == TRUTH_UNSURE)
        run->stop_doubt = hash_number(step->doubt, 1);
    run->is_stopped = truth_or(run->is_stopped, stops);
}

static void run_rule(run *run, const mail_rule *rule)
{
    truth is_reached =
        truth_and(rule_applies(rule, run->delivery.circumstances), truth_not(run->is_stopped));
    if (!is_reached && !run->explains)
        return;
    rule_step step = step_of(run, rule);
    step.fires = truth_and(step.fires, is_reached);
    step.doubt = step.fires == TRUTH_UNSURE ? step.doubt + run->stop_doubt : 0;
    if (step.fires)
        carry_out(run, &step);
    if (step.fires || run->explains)
        *PUSH(&run->steps) = step;
}

static void search(evaluator *evaluator, arena *scratch, const mail_message *message,
                   const circumstances *circumstances)
{
    evaluator->scratch = scratch;
    evaluator->message = message;
    evaluator->circumstances = circumstances;
    term_index_search(evaluator->terms, scratch, message);
}

void evaluator_take(evaluator *evaluator, arena *scratch, const mail_message *message,
                    const circumstances *circumstances)
{
    search(evaluator, scratch, message, circumstances);
    evaluator->candidates = term_index_candidates(evaluator->terms, scratch);
}

rule_steps evaluator_run(const evaluator *evaluator, run_kind kind)
{
    run run = run_of(evaluator, kind == RUN_EXPLAINED);
    const rule_vector *candidates = &evaluator->candidates;
    if (kind == RUN_EXPLAINED) {
        EACH_RULE (rule, evaluator->rules)
            run_rule(&run, rule);
        return run.steps;
    }
    bool postpones = kind == RUN_SERVER_FIRST;
    for (size_t i = 0; i < candidates->count; i++)
        if (!postpones || !candidates->items[i]->client_only)
            run_rule(&run, candidates->items[i]);
    for (size_t i = 0; postpones && i < candidates->count; i++)
        if (candidates->items[i]->client_only)
            run_rule(&run, candidates->items[i]);
    return run.steps;
}

truth evaluator_matches(evaluator *evaluator, arena *scratch, const mail_rule *rule,
                        const mail_message *message, const circumstances *circumstances)
{
    search(evaluator, scratch, message, circumstances);
    run run = run_of(evaluator, false);
    return step_of(&run, rule).fires;
}
