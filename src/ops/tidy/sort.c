/* Orders rules by name. Of all orders that treat mail as before, it finds the one that comes first
 * in the alphabet. */
#include "base/unicode.h"
#include "ops/tidy/rule_steps.h"

#include <stdlib.h>

typedef struct named_rule {
    const rule_profile *profile;
    const char *name; /* in lower case */
} named_rule;

typedef struct ranked_rule {
    uint32_t index;
    uint32_t rank; /* of its name; equal names have one rank */
    uint8_t freedoms;
} ranked_rule;

/* Compares the numbers at the two cursors, and moves both past them. */
static int compare_numbers(const char **a, const char **b)
{
    *a += strspn(*a, "0");
    *b += strspn(*b, "0");
    size_t a_digits = strspn(*a, "0123456789");
    size_t b_digits = strspn(*b, "0123456789");
    int order = a_digits != b_digits ? (a_digits < b_digits ? -1 : 1) : memcmp(*a, *b, a_digits);
    *a += a_digits;
    *b += b_digits;
    return order;
}

/* Numbers count by their value, as in Windows Explorer: 2 comes before 10. */
static int compare_names(const char *a, const char *b)
{
    int order = 0;
    while (!order && (*a || *b)) {
        if (ascii_is_digit(*a) && ascii_is_digit(*b))
            order = compare_numbers(&a, &b);
        else
            order = (uint8_t)*a++ - (uint8_t)*b++;
    }
    return order;
}

static int compare_rules(const void *left, const void *right)
{
    const named_rule *a = left;
    const named_rule *b = right;
    int order = compare_names(a->name, b->name);
    return order ? order : a->profile < b->profile ? -1 : 1;
}

static ranked_rule *sorted_by_name(const rule_tidying *state)
{
    size_t count = state->model->count;
    named_rule *named = NEW_ARRAY(state->arena, named_rule, count);
    for (size_t i = 0; i < count; i++)
        named[i] = (named_rule){&state->order.profiles[i],
                                text_fold_case(state->arena, state->model->rules[i].name)};
    qsort(named, count, sizeof *named, compare_rules);
    ranked_rule *sorted = NEW_ARRAY(state->arena, ranked_rule, count);
    for (uint32_t i = 0, rank = 0; i < count; i++) {
        rank += i && compare_names(named[i - 1].name, named[i].name);
        sorted[i] = (ranked_rule){(uint32_t)(named[i].profile - state->order.profiles), rank,
                                  named[i].profile->freedoms};
    }
    return sorted;
}

static order_tie tie_of(rule_tidying *state, ranked_rule a, ranked_rule b)
{
    const rule_profile *profiles = state->order.profiles;
    if (a.freedoms & b.freedoms)
        return NO_TIE;
    return order_tie_between(&state->order, &profiles[a.index], &profiles[b.index]);
}

/* Each rule goes up as far as the rules before it allow, and settles before the first of those
 * that it passed whose name comes later. */
static void sort_where_free(rule_tidying *state, ranked_rule *rules, size_t count)
{
    /* The highest rank up to each place tells where no such rule is left. */
    uint32_t *highest = NEW_ARRAY(state->arena, uint32_t, count);
    for (size_t i = 0; i < count && !is_too_much_work(state); i++) {
        ranked_rule next = rules[i];
        size_t place = i;
        for (size_t at = i;
             at && highest[at - 1] > next.rank && !tie_of(state, rules[at - 1], next); at--)
            if (rules[at - 1].rank > next.rank)
                place = at - 1;
        memmove(rules + place + 1, rules + place, (i - place) * sizeof *rules);
        memmove(highest + place + 1, highest + place, (i - place) * sizeof *highest);
        rules[place] = next;
        highest[place] = place && highest[place - 1] > next.rank ? highest[place - 1] : next.rank;
    }
}

static void name_pair(rule_tidying *state, ranked_rule earlier, ranked_rule later, order_tie tie)
{
    const char *first = rule_label(state, &state->model->rules[earlier.index]);
    const char *second = rule_label(state, &state->model->rules[later.index]);
    if (state->tidying->force)
        add_remark(state->tidying, SEVERITY_WARNING,
                   "%s now runs before %s, which may change what happens to mail, since %s", second,
                   first, tie_reason(tie));
    else
        add_remark(state->tidying, SEVERITY_NOTE, "%s stays before %s, since %s", first, second,
                   tie_reason(tie));
}

/* Names the pairs that are out of order by name, and whose order matters. */
static void name_tied_pairs(rule_tidying *state, const ranked_rule *rules, size_t count)
{
    size_t named = 0;
    size_t unnamed = 0;
    uint32_t highest = 0;
    for (size_t i = 0; i < count && !is_too_much_work(state); i++) {
        for (size_t at = highest > rules[i].rank ? i : 0; at--;) {
            order_tie tie =
                rules[at].rank > rules[i].rank ? tie_of(state, rules[at], rules[i]) : NO_TIE;
            if (tie && named == MOST_REMARKS) {
                unnamed++;
                break;
            }
            if (tie) {
                name_pair(state, rules[at], rules[i], tie);
                named++;
            }
        }
        highest = rules[i].rank > highest ? rules[i].rank : highest;
    }
    if (unnamed)
        add_remark(state->tidying, state->tidying->force ? SEVERITY_WARNING : SEVERITY_NOTE,
                   "there are more such pairs, for %zu %s", unnamed,
                   unnamed == 1 ? "rule" : "rules");
}

bool sort_rules(rule_tidying *state)
{
    size_t count = state->model->count;
    if (!state->tidying->sort)
        return false;
    const ranked_rule *wanted = sorted_by_name(state);
    ranked_rule *rules = NEW_ARRAY(state->arena, ranked_rule, count);
    for (size_t i = 0; i < count; i++)
        rules[wanted[i].index] = wanted[i];
    if (!state->tidying->force) {
        sort_where_free(state, rules, count);
        wanted = rules;
    }
    bool is_changed = false;
    tidy_item *items = NEW_ARRAY(state->arena, tidy_item, count);
    for (size_t i = 0; i < count; i++) {
        items[i] = state->list.items[wanted[i].index];
        is_changed |= wanted[i].index != i;
    }
    /* A forced order is reported as it is made, and any other once it is final. */
    if (is_changed == state->tidying->force)
        name_tied_pairs(state, rules, count);
    if (is_changed)
        memcpy(state->list.items, items, count * sizeof *items);
    state->is_sorted_anew |= is_changed;
    return is_changed;
}
