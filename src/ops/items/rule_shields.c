#include "ops/items/rule_shields.h"

#include "base/unicode.h"
#include "meaning/implication.h"
#include "ops/items/rule_reach.h"

enum {
    LONG_LIST = 64 /* two longer ones are not compared pair by pair */
};

typedef struct shield {
    const mail_rule *rule;
    bool is_whole; /* in the result, it still stops all the mail that it did */
    size_t place;
} shield;
typedef VECTOR(shield) shield_vector;

/* Spares most rules the making of a model. */
static bool has_action_with(const node *rule, unsigned traits)
{
    EACH (action, map_get(rule, section_keys[SECTION_THEN])) {
        const element_kind *kind = element_kind_of(action);
        if (kind && kind->traits & traits)
            return map_boolean(rule, "enabled", true);
    }
    return false;
}

static const char *compared_text(const term *term)
{
    return term->person && term->person->address ? term->person->address : term->folded;
}

static void note_found(void *is_found, size_t index)
{
    (void)index;
    *(bool *)is_found = true;
}

static bool is_inside_any(arena *arena, const clause *parts, const clause *wholes)
{
    struct arena *scratch = arena_child(arena);
    span *words = NEW_ARRAY(scratch, span, parts->term_count);
    for (size_t i = 0; i < parts->term_count; i++)
        words[i] = span_of_text(compared_text(&parts->terms[i]));
    word_search *search = word_search_of(scratch, words, parts->term_count);
    bool is_found = false;
    for (size_t i = 0; i < wholes->term_count && !is_found; i++)
        word_search_run(search, span_of_text(compared_text(&wholes->terms[i])), note_found,
                        &is_found);
    arena_free(scratch);
    return is_found;
}

static bool terms_overlap(arena *arena, const clause *a, const clause *b)
{
    if (a->term_count > LONG_LIST && b->term_count > LONG_LIST)
        return clause_is_blank(a) || clause_is_blank(b) || is_inside_any(arena, a, b) ||
               is_inside_any(arena, b, a);
    EACH_TERM (one, a)
        EACH_TERM (other, b)
            if (text_find_any_case(compared_text(one), compared_text(other)) ||
                text_find_any_case(compared_text(other), compared_text(one)))
                return true;
    return false;
}

/* Almost any two rules could take the same message, and a conflict for each would be of no use. So
 * this asks for a sign of it: a rule without conditions, or conditions that overlap. */
static bool are_about_same_mail(arena *arena, const mail_rule *a, const mail_rule *b)
{
    if (!(a->applies_to & b->applies_to))
        return false;
    EACH_CLAUSE (one, a->in[SECTION_WHEN])
        EACH_CLAUSE (other, b->in[SECTION_WHEN])
            if (one->kind->reads & other->kind->reads &&
                ((one->kind == other->kind && one->hash == other->hash) ||
                 terms_overlap(arena, one, other)))
                return true;
    return clause_list_is_empty(a->in[SECTION_WHEN]) || clause_list_is_empty(b->in[SECTION_WHEN]);
}

/* Takes two versions of a rule, side by side. */
static bool second_takes_all_of_first(arena *arena, const mail_rule *pair)
{
    term_comparer comparer = term_comparer_for(arena, pair, 2);
    return rule_takes_all_of(&comparer, &pair[1], &pair[0]);
}

/* Returns a drastic action that the other side's version does not take. `other` is NULL if that
 * side has no version that takes all the same mail. */
static const clause *new_drastic_action(const mail_rule *merged, const mail_rule *other)
{
    EACH_CLAUSE (action, merged->in[SECTION_THEN]) {
        if (!is_drastic(merged, action))
            continue;
        if (!other || (!action->term_count && !performs(other, action, NULL)))
            return action;
        EACH_TERM (recipient, action)
            if (!performs(other, action, recipient))
                return action;
    }
    return NULL;
}

static void judge_fate(arena *arena, const shield_vector *shields, item_fate *fate)
{
    const node *const versions[] = {fate->merged, fate->other};
    const mail_rule *rule = rules_apart(arena, versions, fate->other ? 2 : 1);
    bool is_within_other = fate->other && second_takes_all_of_first(arena, rule);
    const clause *action = new_drastic_action(rule, is_within_other ? rule + 1 : NULL);
    for (size_t i = 0; action && i < shields->count && !fate->fault; i++) {
        const shield *next = &shields->items[i];
        if ((!next->is_whole || next->place > fate->place) &&
            are_about_same_mail(arena, next->rule, rule))
            fate->fault =
                arena_printf(arena, "`%s` acts on mail that the rule '%s' kept from it by stopping",
                             clause_key(action), text_excerpt(arena, next->rule->name));
    }
}

/* Returns, for each item, the first place in the result of the items after it. */
static const size_t *first_places_after(arena *arena, const item_fate *fates, size_t count)
{
    size_t *places = NEW_ARRAY(arena, size_t, count);
    size_t first = SIZE_MAX;
    for (size_t i = count; i-- > 0;) {
        places[i] = first;
        if (fates[i].merged && fates[i].place < first)
            first = fates[i].place;
    }
    return places;
}

static void add_if_weakened(shield_vector *shields, const item_fate *fate, bool was_overtaken)
{
    if (fate->merged == fate->own && !was_overtaken)
        return;
    const node *const versions[] = {fate->own, fate->merged};
    bool stops = has_action_with(fate->merged, STOPS_RULES);
    const mail_rule *rule = rules_apart(shields->arena, versions, stops ? 2 : 1);
    bool is_whole = stops && second_takes_all_of_first(shields->arena, rule);
    if (!is_whole || was_overtaken)
        *PUSH(shields) = (shield){rule, is_whole, fate->place};
}

void judge_rule_shields(arena *arena, item_fate *fates, size_t count)
{
    shield_vector weakened = VECTOR_IN(arena);
    const size_t *first_after = first_places_after(arena, fates, count);
    for (size_t i = 0; i < count; i++) {
        item_fate *fate = &fates[i];
        if (weakened.count && fate->merged != fate->other &&
            has_action_with(fate->merged, DRASTIC | DISPOSES_OF_MAIL))
            judge_fate(arena, &weakened, fate);
        if (has_action_with(fate->own, STOPS_RULES))
            add_if_weakened(&weakened, fate, first_after[i] < fate->place);
    }
}
