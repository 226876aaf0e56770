/* Removes the words, people, categories and rules that can have no effect. */
#include "base/unicode.h"
#include "meaning/coverage.h"
#include "ops/tidy/rule_steps.h"

static bool drop_from_list(rule_tidying *state, const mail_rule *rule, const clause *list)
{
    const term **covers = covering_terms(state->arena, list);
    node *items = terms_node(list);
    node *item = node_take_children(items);
    EACH_TERM (term, list) {
        node *next = item->next;
        const struct term *cover = covers[term - list->terms];
        if (!cover)
            list_add(items, item);
        else
            list_change(state->tidying, "%s: removed '%s' from `%s`, as it %s '%s'",
                        rule_label(state, rule), text_excerpt(state->arena, term->text),
                        clause_key(list), terms_are_same(term, cover) ? "repeats" : "contains",
                        text_excerpt(state->arena, cover->text));
        item = next;
    }
    return items->count < list->term_count;
}

bool drop_needless_terms(rule_tidying *state)
{
    bool is_changed = false;
    EACH_RULE (rule, state->model)
        for (int section = 0; may_change(state, rule) && section < SECTION_COUNT; section++)
            /* Whether someone who is named twice gets a message twice is not known. */
            EACH_CLAUSE (list, rule->in[section])
                if (list->term_count > 1 && !(list->kind->traits & SENDS_MAIL))
                    is_changed |= drop_from_list(state, rule, list);
    return is_changed;
}

static void remove_rule(rule_tidying *state, const mail_rule *rule, const char *reason)
{
    list_change(state->tidying, "%s: removed, as %s", rule_label(state, rule), reason);
    item_of(state, rule)->value = NULL;
}

static const char *own_fault(arena *arena, const mail_rule *rule)
{
    if (clause_list_is_empty(rule->in[SECTION_THEN]))
        return "it has no action";
    const char *reason = rule_contradiction(arena, rule).reason;
    return reason ? arena_printf(arena, "it never fires: %s", reason) : NULL;
}

bool drop_dead_rules(rule_tidying *state)
{
    size_t changes = state->tidying->changes.count;
    const mail_rule **covers = covering_rules(state->arena, state->model);
    EACH_RULE (rule, state->model) {
        if (!may_change(state, rule))
            continue;
        const char *fault = own_fault(state->arena, rule);
        const mail_rule *cover = covers[rule->number - 1];
        if (fault) {
            remove_rule(state, rule, fault);
        } else if (cover) {
            const char *reason =
                arena_printf(state->arena, "it never fires: %s takes all its mail and stops",
                             rule_label(state, cover));
            /* A forced order may be all that keeps the rule from its mail. */
            if (state->tidying->force)
                add_remark(state->tidying, SEVERITY_NOTE, "%s is kept, but in this order %s",
                           rule_label(state, rule), reason);
            else
                remove_rule(state, rule, reason);
        }
    }
    return state->tidying->changes.count > changes;
}

/* A rule in between that stops either ends the run or does nothing. So only the others can make
 * the repeat do what the first did not. */
static bool is_undisturbed(rule_tidying *state, const rule_profile *first,
                           const rule_profile *repeat)
{
    for (const rule_profile *between = first + 1; between < repeat; between++) {
        state->order.overlaps.work++;
        if ((between->stops && !between->rule->is_unread) || !item_of(state, between->rule)->value)
            continue;
        order_tie tie = order_tie_between(&state->order, between, repeat);
        if (tie && (tie != TIED_BY_STOP || between->changes & repeat->reads))
            return false;
    }
    return true;
}

bool drop_repeated_rules(rule_tidying *state)
{
    size_t changes = state->tidying->changes.count;
    size_t kept = 0;
    lookup latest = lookup_in(state->arena);
    uint64_t *keys = NEW_ARRAY(state->arena, uint64_t, state->model->count);
    for (size_t i = 0; i < state->model->count && !is_too_much_work(state); i++) {
        const rule_profile *own = &state->order.profiles[i];
        if (!may_change(state, own->rule))
            continue;
        keys[i] = rule_fingerprint(own);
        void **place = lookup_place(&latest, span_of(&keys[i], sizeof *keys));
        const rule_profile *first = *place;
        bool acts_twice = !own->stops && !own->is_idempotent;
        if (first && !acts_twice && is_undisturbed(state, first, own)) {
            remove_rule(
                state, own->rule,
                arena_printf(state->arena, "it repeats %s", rule_label(state, first->rule)));
            continue;
        }
        if (first && acts_twice && kept++ < MOST_REMARKS)
            add_remark(state->tidying, SEVERITY_NOTE,
                       "%s repeats %s, so its actions are done twice; it is kept, but delete it "
                       "if that is not meant",
                       rule_label(state, own->rule), rule_label(state, first->rule));
        *place = (void *)own;
    }
    if (kept > MOST_REMARKS)
        add_remark(state->tidying, SEVERITY_NOTE, "%zu more such repeats are kept",
                   kept - MOST_REMARKS);
    return state->tidying->changes.count > changes;
}
