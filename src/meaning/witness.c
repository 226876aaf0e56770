#include "meaning/witness.h"

#include "meaning/witness_draft.h"

enum {
    MOST_WORK = 20 * 1000 * 1000, /* tries, times rules and terms */
    FEWEST_TRIES = 200,
    VARIANT_COUNT = 8
};

witness_maker witness_maker_for(arena *arena, const rule_set *rules)
{
    size_t work = 1 + rules->count;
    EACH_RULE (rule, rules)
        for (int section = 0; section < SECTION_COUNT; section++)
            EACH_CLAUSE (clause, rule->in[section])
                work += clause->term_count;
    witness_maker maker = {rules, arena, arena_child(arena),
                           .tries_left = FEWEST_TRIES + MOST_WORK / work};
    for (size_t i = 0; i < rules->directory.people.count; i++)
        maker.lacks_an_address |= !rules->directory.people.items[i]->address;
    return maker;
}

/* What a message must show. Each place that is not needed is NULL. */
typedef struct claim {
    const mail_rule *matching[2]; /* it meets these, whatever other rules do */
    const mail_rule *firing[2];
} claim;

static bool has_fired(rule_steps steps, const mail_rule *rule)
{
    for (size_t i = 0; i < steps.count; i++)
        if (steps.items[i].rule == rule)
            return steps.items[i].fires == TRUTH_YES;
    return false;
}

static bool all_fire(const evaluator *evaluator, run_kind order, const claim *claim)
{
    rule_steps steps = evaluator_run(evaluator, order);
    for (size_t i = 0; i < COUNT_OF(claim->firing); i++)
        if (claim->firing[i] && !has_fired(steps, claim->firing[i]))
            return false;
    return true;
}

static bool proves(witness_maker *maker, const witness *made, const claim *claim)
{
    if (!maker->evaluator)
        maker->evaluator = evaluator_of(maker->arena, maker->rules);
    evaluator *evaluator = maker->evaluator;
    for (size_t i = 0; i < COUNT_OF(claim->matching); i++)
        if (claim->matching[i] &&
            evaluator_matches(evaluator, maker->scratch, claim->matching[i], &made->message,
                              &made->circumstances) != TRUTH_YES)
            return false;
    if (!claim->firing[0])
        return true;
    /* All rules run, since another one may stop or may change the message. */
    evaluator_take(evaluator, maker->scratch, &made->message, &made->circumstances);
    return all_fire(evaluator, RUN_IN_ORDER, claim) && all_fire(evaluator, RUN_SERVER_FIRST, claim);
}

static const witness *witness_of(witness_maker *maker, const mail_rule *pattern, claim claim)
{
    bool has_choice = false;
    EACH_CLAUSE (condition, pattern->in[SECTION_WHEN])
        has_choice |= condition->term_count > 1;
    for (size_t i = 0; i < VARIANT_COUNT && maker->tries_left; i++) {
        variant next = {i / 2 % 2, i % 2, i / 4};
        if ((next.term_index && !has_choice) || (next.is_stored && !maker->lacks_an_address))
            continue;
        maker->tries_left--;
        arena_reset(maker->scratch);
        const witness *made = draft_for(maker->scratch, pattern, next);
        if (proves(maker, made, &claim))
            return made;
    }
    return NULL;
}

const witness *witness_of_cover(witness_maker *maker, const mail_rule *stopper,
                                const mail_rule *covered)
{
    const witness *best =
        witness_of(maker, covered, (claim){.matching = {covered}, .firing = {stopper}});
    return best ? best : witness_of(maker, covered, (claim){.matching = {covered, stopper}});
}

const witness *witness_of_both(witness_maker *maker, const mail_rule *pattern,
                               const mail_rule *first, const mail_rule *second)
{
    return witness_of(maker, pattern, (claim){.firing = {first, second}});
}
