/* The entries of an autocomplete list as the items of diff, merge and combine. */
#include "base/hash.h"
#include "formats/autocomplete/autocomplete.h"
#include "mapi/recipient.h"
#include "ops/items/item_kind.h"
#include "ops/items/route.h"
#include "text/yaml_text.h"

static const char *name_of(const node *entry)
{
    if (is_known_by_id(entry) && map_get(entry, "name"))
        return entry_identity(entry);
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
    entry->route = route_hash(arena, entry->value);
    entry->identity = entry->route && is_known_by_id(entry->value)
                          ? entry->route
                          : hash_text(0, arena_lower(arena, name_of(entry->value)));
    if (of_name)
        entry->alias = of_name + node_hash_with_key(map_get(entry->value, "weight"));
}

/* Returns a clause that names what only the dropped entry has, or "". */
static const char *what_is_lost(arena *arena, const node *dropped, const node *kept)
{
    static const char *const keys[] = {"name", "nickname", "dropdown", "properties"};
    writer lost = writer_in(arena);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const node *value = map_get(dropped, keys[i]);
        if (value && !node_equal(arena, value, map_get(kept, keys[i])))
            write_printf(&lost, "%s`%s%s%s`", lost.size ? ", " : "; left out: the other's ",
                         keys[i], value->count ? "" : ": ",
                         value->count ? "" : yaml_inline(arena, value));
    }
    return writer_text(&lost);
}

/* Entries that send mail by different routes are both kept. Otherwise the one with the higher
 * weight is, unless only the other has a name. Either way it gets the higher weight. */
static overlap resolve_overlap(arena *arena, const list_item *entry, list_item *kept,
                               const list_item *alike)
{
    if (!kept) {
        const char *route = route_of(arena, entry->value);
        const char *earlier = route_of(arena, alike->value);
        return (overlap){.note = arena_printf(
                             arena, "goes to %s, and an earlier one to %s; both are kept",
                             route ? route : "that address", earlier ? earlier : "that address"),
                         .subject = entry->value};
    }
    bool is_heavier = weight_of(entry->value) > weight_of(kept->value);
    node *heavier = is_heavier ? entry->value : kept->value;
    int64_t weight = weight_of(heavier);
    bool is_named = map_get(entry->value, "name") != NULL;
    const node *dropped = entry->value;
    if (is_named == (map_get(kept->value, "name") != NULL) ? is_heavier : is_named) {
        dropped = kept->value;
        *kept = *entry;
    }
    /* The weight's node is moved, as the arena is only for the note. */
    if (weight_of(kept->value) != weight) {
        map_remove(kept->value, "weight");
        map_put(kept->value, "weight", map_remove(heavier, "weight"));
    }
    const char *lost = what_is_lost(arena, dropped, kept->value);
    return (overlap){.is_absorbed = true,
                     .note = arena_printf(arena, "is there already; the weight is %lld%s",
                                          (long long)weight, lost),
                     .subject = kept->value,
                     .is_routine = !*lost};
}

static const char *outlived_route(arena *arena, const node *before, const node *after)
{
    const char *key = map_get(before, "address") || map_get(after, "address") ? "address" : "name";
    bool is_renamed = !text_equal_any_case(map_text(before, key, ""), map_text(after, key, ""));
    return is_renamed && route_hash(arena, before) == route_hash(arena, after)
               ? route_of(arena, after)
               : NULL;
}

static bool is_same_recipient(arena *arena, const node *a, const node *b)
{
    return route_hash(arena, a) == route_hash(arena, b) &&
           text_equal_any_case(map_text(a, "address", ""), map_text(b, "address", ""));
}

/* One side's address with the other side's Exchange name would hide where the mail goes. */
static const char *judge_blend(arena *arena, const blend *blend)
{
    const char *route = route_of(arena, blend->merged);
    if (!route || is_same_recipient(arena, blend->merged, blend->ours) ||
        is_same_recipient(arena, blend->merged, blend->theirs))
        return NULL;
    return arena_printf(arena, "mail to %s goes to %s", name_of(blend->merged), route);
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

static const char *judge_count(arena *arena, size_t count)
{
    enum {
        KEPT_BY_DEFAULT = 1000
    };
    if (count <= KEPT_BY_DEFAULT)
        return NULL;
    return arena_printf(
        arena,
        "the list has %zu entries, and by default Outlook keeps only the 1,000 that are used most",
        count);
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
    .judge_count = judge_count,
    .joins_namesakes = true,
    .reconcile = reconcile,
    .outlived_route = outlived_route,
    .judge_blend = judge_blend,
    .has_checks = true,
    .volatile_key = "weight",
    .identity_clash =
        "each side gave this address to another entry; the list has both, so delete one",
};
