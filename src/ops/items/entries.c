/* The entries of an autocomplete list as the items of diff, merge and combine. */
#include "base/hash.h"
#include "formats/autocomplete/autocomplete.h"
#include "mapi/recipient.h"
#include "ops/items/item_kind.h"

static const char *name_of(const node *entry)
{
    return map_get(entry, "address") || map_get(entry, "exchange")
               ? entry_identity(entry)
               : map_text(entry, "other-address", entry_identity(entry));
}

static int64_t weight_of(const node *entry)
{
    return map_integer(entry, "weight", DEFAULT_WEIGHT);
}

static exact_item exact_item_of(arena *arena, const node *entry)
{
    (void)arena;
    return entry_exact_item(entry);
}

/* The alias is made of the name and the weight, which together identify an entry whose address was
 * corrected. */
static void identify(arena *arena, list_item *entry)
{
    uint64_t of_name = node_hash_with_key(map_get(entry->value, "name"));
    entry->identity = hash_text(0, arena_lower(arena, name_of(entry->value)));
    if (of_name)
        entry->alias = of_name + node_hash_with_key(map_get(entry->value, "weight"));
}

/* The entry with the higher weight is kept, unless only the other has a name. Either way it gets
 * the higher weight. */
static overlap resolve_overlap(arena *arena, const list_item *entry, list_item *kept,
                               const list_item *alike)
{
    (void)alike;
    bool is_heavier = weight_of(entry->value) > weight_of(kept->value);
    int64_t weight = weight_of(is_heavier ? entry->value : kept->value);
    bool is_named = map_get(entry->value, "name") != NULL;
    if (is_named == (map_get(kept->value, "name") != NULL) ? is_heavier : is_named)
        *kept = *entry;
    if (weight_of(kept->value) != weight)
        map_set(kept->value, "weight", integer_new(arena, weight));
    return (overlap){
        .is_absorbed = true,
        .note = arena_printf(arena, "is there already; the weight is %lld", (long long)weight),
        .subject = kept->value,
        .is_routine = true};
}

static const char *keep_both(arena *arena, list_item *their_copy)
{
    (void)arena;
    (void)their_copy;
    return "the list has both entries, so delete one";
}

/* An entry that both sides added takes our spelling of its address. If both changed the weight, the
 * higher one is used. */
static void reconcile(arena *arena, const node *base, node *ours, node *theirs)
{
    if (!base && map_get(ours, "address"))
        map_set(theirs, "address", node_copy(arena, map_get(ours, "address")));
    int64_t was = base ? weight_of(base) : INT64_MIN;
    int64_t our_weight = weight_of(ours);
    int64_t their_weight = weight_of(theirs);
    if (our_weight != was && their_weight != was && our_weight != their_weight) {
        int64_t higher = our_weight > their_weight ? our_weight : their_weight;
        map_set(ours, "weight", integer_new(arena, higher));
        map_set(theirs, "weight", integer_new(arena, higher));
    }
}

const item_kind entry_items = {
    .format = &autocomplete_format,
    .key = "entries",
    .noun = "entry",
    .name_key = "address",
    .pairing = PAIR_BY_ALIAS_TOO,
    .order = ORDER_IS_DERIVED,
    .name = name_of,
    .exact_item = exact_item_of,
    .identify = identify,
    .resolve_overlap = resolve_overlap,
    .keep_both = keep_both,
    .joins_namesakes = true,
    .reconcile = reconcile,
    .volatile_key = "weight",
    .identity_clash =
        "each side gave this address to another entry; the list has both, so delete one",
};
