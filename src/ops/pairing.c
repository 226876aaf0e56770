#include "ops/pairing.h"

#include "base/hash.h"

/* A value that more than MOST_HOLDERS items share is ignored: it says little about any of them, and
 * would make the search quadratic. */
enum {
    MOST_HOLDERS = 8,
    MOST_CANDIDATES = 32,
    LONG_LIST = 256
};

typedef struct matcher {
    arena *arena; /* for what one pass needs */
    bool owns_arena;
    item_list before, after;
    pairing result;
} matcher;

const char *member_label(arena *arena, const node *member)
{
    if (!node_is(member, NODE_MAP) || !member->count)
        return NULL;
    const node *name = map_get(member, "name");
    if (!name && member->count == 1)
        return member->first->key;
    name = name ? name : member->first;
    return name->kind < NODE_LIST ? scalar_text(arena, name) : name->key;
}

item_list list_members(arena *arena, const node *list)
{
    item_list members = {NEW_ARRAY(arena, list_item, node_count(list)), 0};
    EACH (member, list) {
        const char *label = member_label(arena, member);
        uint64_t hash = node_hash(member);
        members.items[members.count++] =
            (list_item){member, hash, label ? hash_text(1, label) : hash};
    }
    return members;
}

static span key_of(const uint64_t *hash)
{
    return span_of(hash, sizeof *hash);
}

static void join(matcher *state, size_t before, size_t after)
{
    state->result.new_of[before] = after;
    state->result.old_of[after] = before;
}

typedef struct holder {
    size_t index, rank;
    struct holder *next;
} holder;

static void add_holder(lookup *holders, const uint64_t *key, size_t index)
{
    holder *added = NEW(holders->arena, holder);
    void **place = lookup_place(holders, key_of(key));
    holder *next = *place;
    *added = (holder){index, next ? next->rank + 1 : 1, next};
    *place = added;
}

static void end_pass(matcher *state)
{
    if (state->owns_arena)
        arena_free(state->arena);
}

/* Each returns 0 for an item that cannot be paired in this way. */
typedef uint64_t item_key(const list_item *item);

static uint64_t by_hash(const list_item *item)
{
    return item->hash;
}

static uint64_t by_identity(const list_item *item)
{
    return item->identity;
}

static uint64_t by_alias(const list_item *item)
{
    return item->alias;
}

static uint64_t by_route(const list_item *item)
{
    return item->route;
}

static uint64_t by_route_and_identity(const list_item *item)
{
    return item->identity + item->route;
}

/* Pairs the unpaired items that have an equal key. Several with one key are paired in order. */
static void pair_by(matcher *state, item_key *key_for)
{
    lookup waiting = lookup_in(state->arena);
    uint64_t *keys = NEW_ARRAY(state->arena, uint64_t, state->before.count);
    for (size_t i = state->before.count; i-- > 0;) {
        keys[i] = key_for(&state->before.items[i]);
        if (state->result.new_of[i] == UNPAIRED && keys[i])
            add_holder(&waiting, &keys[i], i);
    }
    for (size_t i = 0; waiting.count && i < state->after.count; i++) {
        uint64_t key = key_for(&state->after.items[i]);
        holder *first =
            state->result.old_of[i] == UNPAIRED ? lookup_get(&waiting, key_of(&key)) : NULL;
        if (first) {
            join(state, first->index, i);
            *lookup_place(&waiting, key_of(&keys[first->index])) = first->next;
        }
    }
    end_pass(state);
}

typedef VECTOR(uint64_t) hash_vector;

/* Collects an item's features: a hash of each value in its lists, together with the keys that lead
 * to it. Bare words such as `stop` are too common to count. */
static void collect_features(hash_vector *features, const node *value, uint64_t path, int depth)
{
    path = value->key && depth ? hash_text(path, value->key) : path;
    if (value->kind < NODE_LIST && depth > 2)
        *PUSH(features) = hash_number(path, node_hash(value));
    EACH (child, value)
        collect_features(features, child, path, depth + 1);
}

static hash_vector features_of(arena *arena, const list_item *item, bool among_namesakes)
{
    hash_vector features = VECTOR_IN(arena);
    collect_features(&features, item->value, among_namesakes ? item->identity : 0, 0);
    return features;
}

/* Returns the share of features that two items have in common, from 0 to 1. */
static double likeness(const lookup *own, const hash_vector *other)
{
    size_t shared = 0;
    size_t count = other->count;
    for (size_t i = 0; i < count; i++)
        shared += lookup_get(own, key_of(&other->items[i])) != NULL;
    return 2.0 * (double)shared / (double)(own->count + count);
}

static size_t most_alike(const matcher *state, const lookup *holders,
                         const hash_vector *old_features, const hash_vector *features, double least)
{
    lookup own = lookup_in(features->arena);
    size_t count = features->count;
    for (size_t i = 0; i < count; i++)
        lookup_add(&own, key_of(&features->items[i]));
    size_t best = UNPAIRED;
    for (size_t i = 0, tried = 0; i < count && tried < MOST_CANDIDATES; i++) {
        const holder *next = lookup_get(holders, key_of(&features->items[i]));
        for (; next && next->rank <= MOST_HOLDERS; next = next->next) {
            const hash_vector *other = &old_features[next->index];
            if (state->result.new_of[next->index] != UNPAIRED || next->index == best ||
                other->count > 16 * features->count)
                continue;
            tried++;
            double score = likeness(&own, other);
            if (score > least) {
                least = score;
                best = next->index;
            }
        }
    }
    return best;
}

static void pair_by_likeness(matcher *state, bool among_namesakes, double least)
{
    lookup holders = lookup_in(state->arena);
    hash_vector *old_features = NEW_ARRAY(state->arena, hash_vector, state->before.count);
    for (size_t i = state->before.count; i-- > 0;) {
        if (state->result.new_of[i] != UNPAIRED)
            continue;
        old_features[i] = features_of(state->arena, &state->before.items[i], among_namesakes);
        for (size_t k = 0; k < old_features[i].count; k++)
            add_holder(&holders, &old_features[i].items[k], i);
    }
    arena *scratch = arena_child(state->arena);
    for (size_t i = 0; holders.count && i < state->after.count; i++) {
        if (state->result.old_of[i] != UNPAIRED)
            continue;
        arena_reset(scratch);
        hash_vector features = features_of(scratch, &state->after.items[i], among_namesakes);
        size_t best = most_alike(state, &holders, old_features, &features, least);
        if (best != UNPAIRED)
            join(state, best, i);
    }
    arena_free(scratch);
    end_pass(state);
}

/* Marks as moved every paired item outside a longest increasing subsequence of the old indexes. */
static bool *find_moved(arena *arena, const size_t *old_of, size_t count)
{
    bool *moved = NEW_ARRAY(arena, bool, count);
    size_t *ends = NEW_ARRAY(arena, size_t, count);
    size_t *previous = NEW_ARRAY(arena, size_t, count);
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        if (old_of[i] == UNPAIRED)
            continue;
        size_t low = 0;
        for (size_t high = longest; low < high;) {
            size_t middle = low + (high - low) / 2;
            if (old_of[ends[middle]] < old_of[i])
                low = middle + 1;
            else
                high = middle;
        }
        previous[i] = low ? ends[low - 1] : UNPAIRED;
        ends[low] = i;
        longest += low == longest;
        moved[i] = true;
    }
    for (size_t i = longest ? ends[longest - 1] : UNPAIRED; i != UNPAIRED; i = previous[i])
        moved[i] = false;
    return moved;
}

static size_t *all_unpaired(arena *arena, size_t count)
{
    size_t *indexes = NEW_ARRAY(arena, size_t, count);
    for (size_t i = 0; i < count; i++)
        indexes[i] = UNPAIRED;
    return indexes;
}

pairing pair_items(arena *arena, item_list before, item_list after, pairing_rule rule)
{
    bool is_long = before.count + after.count > LONG_LIST;
    matcher state = {is_long ? arena_child(arena) : arena,
                     is_long,
                     before,
                     after,
                     {all_unpaired(arena, before.count), all_unpaired(arena, after.count)}};
    pair_by(&state, by_hash);
    if (rule == PAIR_BY_ALIAS_FIRST)
        pair_by(&state, by_alias);
    if (rule == PAIR_BY_ALIAS_TOO) {
        pair_by(&state, by_route_and_identity);
        pair_by(&state, by_route);
    }
    if (rule == PAIR_BY_LIKENESS_TOO) {
        pair_by_likeness(&state, true, 0.5);
        pair_by_likeness(&state, true, 0);
    }
    pair_by(&state, by_identity);
    if (rule >= PAIR_BY_ALIAS_TOO)
        pair_by(&state, by_alias);
    if (rule == PAIR_BY_LIKENESS_TOO)
        pair_by_likeness(&state, false, 0.5);
    state.result.moved = find_moved(arena, state.result.old_of, after.count);
    return state.result;
}
