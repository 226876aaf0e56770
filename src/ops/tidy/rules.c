/* Tidies rules. One step can make work for another, so all are repeated until none finds any. */
#include "formats/rules/rules.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "ops/tidy/rule_steps.h"
#include "ops/tidy/tables.h"
#include "tree/evidence.h"

/* In the units of overlap_test, of which each takes some nanoseconds. */
#define MOST_WORK ((uint64_t)2 << 30)

enum {
    WORK_PER_MODELLED_RULE = 1000,
    FIRST_UNICODE_YEAR = 2002
};

static bool has_only_ascii_terms(const mail_rule *rule)
{
    for (int section = 0; section < SECTION_COUNT; section++)
        EACH_CLAUSE (clause, rule->in[section])
            EACH_TERM (term, clause)
                if (!is_ascii(span_of_text(term->text)) || strchr(term->text, '{'))
                    return false;
    return true;
}

/* A rule that is off is the user's to keep as it is. In the wrong code page, half of a Japanese
 * character reads as an ASCII letter, and different words look the same. */
bool may_change(const rule_tidying *state, const mail_rule *rule)
{
    return rule->enabled && !rule->is_unread &&
           (!state->may_be_misread || has_only_ascii_terms(rule));
}

bool is_too_much_work(const rule_tidying *state)
{
    return state->order.overlaps.work > MOST_WORK;
}

const char *rule_label(const rule_tidying *state, const mail_rule *rule)
{
    return arena_printf(state->arena, "rule %zu '%s'", item_of(state, rule)->place + 1,
                        text_excerpt(state->arena, rule->name));
}

const char *tie_reason(order_tie tie)
{
    static const char *const reasons[] = {
        [TIED_BY_UNKNOWN] = "oltext cannot tell what one of them does",
        [TIED_BY_STOP] = "a message can meet both, and one stops later rules",
        [TIED_BY_READING] = "one changes what the other tests",
        [TIED_BY_MARKS] = "a message can meet both, and they mark it differently"};
    return reasons[tie];
}

uint64_t rule_fingerprint(const rule_profile *profile)
{
    const mail_rule *rule = profile->rule;
    uint64_t exceptions = 0;
    EACH_CLAUSE (exception, rule->in[SECTION_UNLESS])
        exceptions += clause_fingerprint(exception);
    uint64_t sum =
        hash_number(hash_number(hash_number(0, rule->applies_to), profile->actions), exceptions);
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
        sum += clause_fingerprint(condition);
    return sum;
}

static void make_model(rule_tidying *state)
{
    uint64_t work = state->order.overlaps.work;
    arena_reset(state->arena);
    state->model = rule_set_of(state->arena, state->list.document);
    state->order = rule_order_of(state->arena, state->model);
    state->order.overlaps.work = work + (uint64_t)WORK_PER_MODELLED_RULE * state->list.count;
}

/* A note says why something stays, which is known only in the last round. A warning is about a
 * change that was made. */
static void forget_notes(tidying *tidying)
{
    size_t kept = 0;
    for (size_t i = 0; i < tidying->remarks.count; i++)
        if (tidying->remarks.items[i].level != SEVERITY_NOTE)
            tidying->remarks.items[kept++] = tidying->remarks.items[i];
    tidying->remarks.count = kept;
}

static bool run_round(rule_tidying *state, const used_keys *used_at_first)
{
    static bool (*const steps[])(rule_tidying *) = {drop_needless_terms, drop_dead_rules,
                                                    drop_repeated_rules, join_rules, sort_rules};
    bool is_changed = false;
    forget_notes(state->tidying);
    for (size_t i = 0; i < COUNT_OF(steps) && !is_too_much_work(state); i++) {
        if (!steps[i](state))
            continue;
        is_changed = true;
        tidy_list_settle(&state->list);
        drop_abandoned_bindings(state->arena, state->list.document, used_at_first);
        make_model(state);
    }
    return is_changed;
}

void tidy_rules(tidying *tidying, node *document)
{
    job *job = tidying->job;
    rule_tidying state = {tidying, tidy_list_of(job, &rules_format, document), job_scratch(job)};
    used_keys used_at_first = keys_used_by(job->arena, document);
    state.may_be_misread = !tidying->knows_codepage && map_get(document, "codepage") &&
                           rules_year(document) < FIRST_UNICODE_YEAR;
    make_model(&state);
    while (run_round(&state, &used_at_first))
        continue;
    arena_free(state.arena);
    if (is_too_much_work(&state))
        job_error(job, "comparing these rules with each other would take too long; leave out "
                       "--join and --sort, or split the file");
    if (state.may_be_misread)
        add_remark(tidying, SEVERITY_NOTE,
                   "a rule with words outside ASCII is tidied only if you give --codepage");
    if (state.is_sorted_anew)
        list_change(tidying, "sorted the rules by name");
    if (!tidying->changes.count)
        return;
    tidy_list_store_records(job->arena, &state.list);
    node *exact = map_get(document, "exact");
    if (map_get(exact, EVIDENCE_KEY))
        rules_record_evidence(job, document, exact);
}
