/* Makes one rule of several that differ only in one list of a condition.
 *
 * The rules are first arranged in "bands": neighbours that one rule can replace. A rule gets into
 * an earlier band only by moves that change nothing. Then each band becomes its first rule. */
#include "base/hash.h"
#include "meaning/implication.h"
#include "ops/tidy/rule_steps.h"

enum {
    FIRST_YEAR_WITH_WORD_LISTS = 2000
};

typedef struct member {
    const rule_profile *profile;
    const clause *list; /* in which it differs from the others */
} member;

typedef struct band {
    VECTOR(member) members;
    uint64_t key;     /* what its members share, once it has several */
    uint8_t freedoms; /* those that all its members have */
} band;

/* A band that a rule with a certain key could join, and its first rule's list for that key. */
typedef struct opening {
    uint64_t key;
    band *band;
    const clause *list;
} opening;

typedef struct joining {
    rule_tidying *state;
    band **bands; /* in the new order, with room for one for each rule */
    size_t band_count;
    lookup openings; /* the latest for each key */
    size_t refusals;
} joining;

/* A rule that another cannot move past. */
typedef struct obstacle {
    order_tie tie;
    const rule_profile *passed;
} obstacle;

static obstacle obstacle_in(joining *joining, const band *band, const rule_profile *moved)
{
    joining->state->order.overlaps.work++;
    for (size_t i = 0; !(band->freedoms & moved->freedoms) && i < band->members.count; i++) {
        const rule_profile *passed = band->members.items[i].profile;
        order_tie tie = order_tie_between(&joining->state->order, moved, passed);
        if (tie)
            return (obstacle){tie, passed};
    }
    return (obstacle){NO_TIE};
}

/* Moves the rule up as far as it can go, and the band down to meet it. Returns what keeps the rule
 * from going further if they cannot meet. */
static obstacle bring_together(joining *joining, band *target, const rule_profile *rule)
{
    band **bands = joining->bands;
    size_t meeting = joining->band_count - 1;
    obstacle found = {NO_TIE};
    for (; bands[meeting] != target; meeting--) {
        found = obstacle_in(joining, bands[meeting], rule);
        if (found.tie)
            break;
    }
    size_t start = meeting;
    for (; bands[start] != target; start--)
        for (size_t i = 0; i < target->members.count; i++)
            if (is_too_much_work(joining->state) ||
                obstacle_in(joining, bands[start], target->members.items[i].profile).tie)
                return found;
    for (size_t i = start; i < meeting; i++)
        bands[i] = bands[i + 1];
    bands[meeting] = target;
    return (obstacle){NO_TIE};
}

/* Whether a member may fire as well as the rule, and that does more than firing once. */
static bool may_act_twice(joining *joining, const band *band, const rule_profile *rule)
{
    if (rule->stops || rule->is_idempotent || band->freedoms & rule->freedoms & HAS_OWN_SENDERS)
        return false;
    for (size_t i = 0; i < band->members.count; i++)
        if (!rules_are_disjoint(&joining->state->order, band->members.items[i].profile, rule))
            return true;
    return false;
}

/* Returns why the rule cannot join the band. If it can, the band has been moved to where it may. */
static const char *approach(joining *joining, band *band, member next)
{
    rule_tidying *state = joining->state;
    int year = rules_year(state->list.document);
    if (next.list->type == VALUE_WORDS && year < FIRST_YEAR_WITH_WORD_LISTS)
        return "Outlook 97 and 98 hold one word in a condition; convert the file with `encode "
               "--outlook`";
    if (may_act_twice(joining, band, next.profile))
        return next.profile->rule->traits & FILES_MAIL
                   ? "a message that meets both is filed twice today; if once is meant, add `stop` "
                     "to both"
                   : "a message that meets both gets their actions twice today; if once is meant, "
                     "add `stop` to both";
    obstacle found = bring_together(joining, band, next.profile);
    if (!found.tie)
        return NULL;
    return arena_printf(state->arena, "it must stay behind %s, since %s",
                        rule_label(state, found.passed->rule), tie_reason(found.tie));
}

static bool is_joinable(const clause *condition)
{
    return condition->terms && !clause_is_blank(condition);
}

/* Is equal for rules that differ at most in the items of this list. */
static uint64_t key_of(uint64_t fingerprint, const clause *list)
{
    return hash_text(fingerprint - clause_fingerprint(list), clause_key(list));
}

static bool enter_a_band(joining *joining, const rule_profile *profile, uint64_t fingerprint)
{
    const mail_rule *rule = profile->rule;
    const char *refusal = NULL;
    const band *refuser = NULL;
    EACH_CLAUSE (list, rule->in[SECTION_WHEN]) {
        uint64_t key = key_of(fingerprint, list);
        const opening *open = lookup_get(&joining->openings, span_of(&key, sizeof key));
        if (!open || !is_joinable(list) ||
            (open->band->members.count > 1 && open->band->key != key))
            continue;
        member next = {profile, list};
        const char *reason = approach(joining, open->band, next);
        /* A rule that repeats another has a note of its own. */
        if (reason && clause_fingerprint(list) != clause_fingerprint(open->list)) {
            refusal = reason;
            refuser = open->band;
        }
        if (reason)
            continue;
        open->band->key = key;
        open->band->freedoms &= profile->freedoms;
        open->band->members.items[0].list = open->list;
        *PUSH(&open->band->members) = next;
        return true;
    }
    if (refuser && joining->refusals++ < MOST_REMARKS)
        add_remark(joining->state->tidying, SEVERITY_NOTE, "%s is not joined with %s: %s",
                   rule_label(joining->state, rule),
                   rule_label(joining->state, refuser->members.items[0].profile->rule), refusal);
    return false;
}

static void add_openings(joining *joining, band *band, const mail_rule *rule, uint64_t fingerprint)
{
    EACH_CLAUSE (list, rule->in[SECTION_WHEN]) {
        if (!is_joinable(list))
            continue;
        opening *open = NEW(joining->state->arena, opening);
        *open = (opening){key_of(fingerprint, list), band, list};
        *lookup_place(&joining->openings, span_of(&open->key, sizeof open->key)) = open;
    }
}

static void place_rule(joining *joining, const rule_profile *profile)
{
    arena *arena = joining->state->arena;
    const mail_rule *rule = profile->rule;
    bool may_join = may_change(joining->state, rule) && rule_is_comparable(rule) &&
                    !is_too_much_work(joining->state);
    uint64_t fingerprint = may_join ? rule_fingerprint(profile) : 0;
    if (may_join && enter_a_band(joining, profile, fingerprint))
        return;
    band *own = NEW(arena, band);
    own->members.arena = arena;
    own->freedoms = profile->freedoms;
    *PUSH(&own->members) = (member){profile};
    joining->bands[joining->band_count++] = own;
    if (may_join)
        add_openings(joining, own, rule, fingerprint);
}

static void move_children(node *from, node *to)
{
    for (node *child = node_take_children(from), *next; child; child = next) {
        next = child->next;
        list_add(to, child);
    }
}

/* The records of a rule's parts say how each person is stored, so they go with the people. */
static void take_parts(arena *arena, tidy_item *first, const tidy_item *later)
{
    node *parts = map_get(later->record, "parts");
    if (!parts)
        return;
    if (!first->record) {
        first->record = map_new(arena);
        map_put_text(arena, first->record, "for", map_text(first->value, "name", ""));
        map_put(first->record, "hash", exact_hash_new(arena, 0));
    }
    if (!map_get(first->record, "parts"))
        map_put(first->record, "parts", list_new(arena));
    move_children(parts, map_get(first->record, "parts"));
}

static tidy_item fuse(rule_tidying *state, const band *band)
{
    const member *first = band->members.items;
    tidy_item joint = *item_of(state, first->profile->rule);
    for (const member *later = first + 1; later < first + band->members.count; later++) {
        const mail_rule *rule = later->profile->rule;
        list_change(state->tidying, "%s: joined into `%s` of %s", rule_label(state, rule),
                    clause_key(later->list), rule_label(state, first->profile->rule));
        move_children(terms_node(later->list), terms_node(first->list));
        if (later->list->type == VALUE_PEOPLE)
            take_parts(state->tidying->job->arena, &joint, item_of(state, rule));
    }
    return joint;
}

bool join_rules(rule_tidying *state)
{
    if (!state->tidying->join)
        return false;
    joining joining = {state, NEW_ARRAY(state->arena, band *, state->model->count), 0,
                       lookup_in(state->arena)};
    for (size_t i = 0; i < state->model->count; i++)
        place_rule(&joining, &state->order.profiles[i]);
    if (joining.refusals > MOST_REMARKS)
        add_remark(state->tidying, SEVERITY_NOTE, "%zu more rules are not joined, for such reasons",
                   joining.refusals - MOST_REMARKS);
    size_t count = joining.band_count;
    if (count == state->list.count)
        return false;
    tidy_item *fused = NEW_ARRAY(state->arena, tidy_item, count);
    for (size_t i = 0; i < count; i++)
        fused[i] = fuse(state, joining.bands[i]);
    memcpy(state->list.items, fused, count * sizeof *fused);
    state->list.count = count;
    return true;
}
