#include "ops/items/rule_blend.h"

#include "meaning/implication.h"
#include "ops/items/rule_reach.h"

typedef struct versions {
    const mail_rule *ours, *theirs, *merged;
    bool is_within_ours, is_within_theirs; /* that version takes all the mail of the merged one */
} versions;

static versions versions_of(arena *arena, const blend *blend)
{
    const node *const sources[] = {blend->ours, blend->theirs, blend->merged};
    const mail_rule *rules = rules_apart(arena, sources, COUNT_OF(sources));
    term_comparer comparer = term_comparer_for(arena, rules, COUNT_OF(sources));
    return (versions){&rules[0], &rules[1], &rules[2],
                      rule_takes_all_of(&comparer, &rules[0], &rules[2]),
                      rule_takes_all_of(&comparer, &rules[1], &rules[2])};
}

static bool has_kind(clause_list list, const element_kind *kind)
{
    EACH_CLAUSE (clause, list)
        if (clause->kind == kind)
            return true;
    return false;
}

static bool is_misdirected(const mail_rule *rule, section section, const element_kind *kind)
{
    return has_kind(rule->in[section], kind) && !(rule->applies_to & kind->direction);
}

static bool lacks_companion(const mail_rule *rule, section section, const element_kind *kind)
{
    const element_kind *needed = element_by_key(kind->needs);
    return needed && has_kind(rule->in[section], kind) &&
           !has_kind(rule->in[section_of_id(needed->id)], needed);
}

static bool is_new_fault(const versions *rule, section section, const element_kind *kind,
                         bool (*has_fault)(const mail_rule *, enum section, const element_kind *))
{
    return has_fault(rule->merged, section, kind) && !has_fault(rule->ours, section, kind) &&
           !has_fault(rule->theirs, section, kind);
}

static const char *judge_elements(arena *arena, const versions *rule)
{
    for (section section = 0; section < SECTION_COUNT; section++) {
        EACH_CLAUSE (clause, rule->merged->in[section]) {
            if (is_new_fault(rule, section, clause->kind, is_misdirected))
                return arena_printf(arena, "it has `%s`, which is not for the mail in `applies-to`",
                                    clause_key(clause));
            if (is_new_fault(rule, section, clause->kind, lacks_companion))
                return arena_printf(arena, "it has `%s` without the `%s` that belongs to it",
                                    clause_key(clause), clause->kind->needs);
        }
    }
    return NULL;
}

static bool lost_a_condition(const mail_rule *before, const mail_rule *after)
{
    EACH_CLAUSE (condition, before->in[SECTION_WHEN])
        if (!has_kind(after->in[SECTION_WHEN], condition->kind))
            return true;
    return false;
}

/* Where both sides perform the action, each may add words or people for it. But if each drops
 * another condition, each relied on the one that it kept. */
static bool is_meant(const versions *rule, const clause *action, const term *recipient)
{
    bool by_us = performs(rule->ours, action, recipient);
    bool by_them = performs(rule->theirs, action, recipient);
    if ((by_us && rule->is_within_ours) || (by_them && rule->is_within_theirs))
        return true;
    return by_us && by_them &&
           !(lost_a_condition(rule->ours, rule->merged) &&
             lost_a_condition(rule->theirs, rule->merged));
}

static bool is_meant_for_all(const versions *rule, const clause *action)
{
    EACH_TERM (recipient, action)
        if (!is_meant(rule, action, recipient))
            return false;
    return action->term_count || is_meant(rule, action, NULL);
}

static const char *judge_reach(arena *arena, const versions *rule)
{
    bool takes_all = clause_list_is_empty(rule->merged->in[SECTION_WHEN]);
    EACH_CLAUSE (action, rule->merged->in[SECTION_THEN])
        if (is_drastic(rule->merged, action) && !is_meant_for_all(rule, action))
            return arena_printf(arena, "`%s` acts on %s", clause_key(action),
                                takes_all && clause_list_is_empty(rule->merged->in[SECTION_UNLESS])
                                    ? "every message"
                                    : "mail that neither side meant it for");
    return NULL;
}

const char *judge_rule_blend(arena *arena, const blend *blend)
{
    versions rule = versions_of(arena, blend);
    const char *fault = judge_elements(arena, &rule);
    return fault ? fault : judge_reach(arena, &rule);
}
