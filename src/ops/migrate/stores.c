#include "ops/migrate/stores.h"

#include "base/unicode.h"
#include "mapi/entry_id.h"

/* The stores on both sides that go by one name. */
typedef struct namesake_stores {
    size_t old_count, target_count;
    target_store *target;
} namesake_stores;

/* One way to compare the names of stores. */
typedef struct comparison {
    bool by_label; /* take the name in the target's id, not the one that Outlook shows */
    bool by_owner; /* take only whose mailbox it is, as the domain or server changes in a move */
} comparison;

store_pairs store_pairs_of(migration *migration, const node *document)
{
    arena *arena = migration->job->arena;
    store_pairs pairs = {migration, lookup_in(arena), VECTOR_IN(arena)};
    lookup by_id = lookup_in(arena);
    EACH (entry, map_get(document, "stores")) {
        void **place = lookup_place(&by_id, map_bytes(entry, "id"));
        if (!*place) {
            old_store *store = NEW(arena, old_store);
            store->entry = entry;
            *place = *PUSH(&pairs.stores) = store;
        }
        *lookup_place_text(&pairs.by_key, entry->key) = *place;
    }
    return pairs;
}

old_store *store_pairs_find(const store_pairs *pairs, const char *key)
{
    return key ? lookup_get_text(&pairs->by_key, key) : NULL;
}

void store_pairs_use(store_pairs *pairs, old_store *store)
{
    pairs->used_count += !store->is_used;
    store->is_used = true;
}

void store_pair(old_store *store, target_store *to)
{
    store->paired = to;
    to->is_paired = true;
}

void store_pairs_settle_by_id(store_pairs *pairs)
{
    const candidate_vector *all = &pairs->migration->target->candidates;
    lookup by_id = lookup_in(pairs->by_key.arena);
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].store_id.size)
            *lookup_place(&by_id, all->items[i].store_id) = all->items[i].store;
    for (size_t i = 0; i < pairs->stores.count; i++) {
        old_store *store = pairs->stores.items[i];
        target_store *same = lookup_get(&by_id, map_bytes(store->entry, "id"));
        if (!same || store->paired)
            continue;
        store_pair(store, same);
        /* A list of folders that was made while the old mailbox was open has both mailboxes. */
        if (store->is_used && pairs->migration->target->stores.count > pairs->stores.count)
            job_report(pairs->migration->job, SEVERITY_NOTE, store->entry->at,
                       "the store '%s' is itself in the target, so its folders stay there; to move "
                       "them, name their new store with --folder \"%s=STORE\"",
                       store->entry->key, store->entry->key);
    }
}

/* Numbered keys such as "store (2)" are nameless too. */
static bool is_nameless(const char *name)
{
    return text_equal(name, NAMELESS_STORE) || text_starts_any_case(name, NAMELESS_STORE " (");
}

static const char *old_name(const migration *migration, const old_store *store)
{
    const char *label = store_id_label(&migration->codepage, map_bytes(store->entry, "id"));
    return address_map_apply(&migration->addresses, is_nameless(label) ? store->entry->key : label);
}

/* Returns NULL for a name that cannot be compared in this way. */
static namesake_stores *namesakes_of(lookup *groups, const char *name, comparison comparison)
{
    if (is_nameless(name))
        return NULL;
    char *key = text_fold_case(groups->arena, name);
    if (comparison.by_owner) {
        /* A mailbox is called "owner@domain", or "owner on server". */
        char *end = strchr(key, '@') ? strchr(key, '@') : strstr(key, " on ");
        if (!end || text_ends_any_case(key, ".pst"))
            return NULL;
        *end = '\0';
    }
    void **place = lookup_place_text(groups, key);
    if (!*place)
        *place = NEW(groups->arena, namesake_stores);
    return *place;
}

static void pair_by_name(store_pairs *pairs, const char *const *old_names, comparison comparison)
{
    const migration_target *target = pairs->migration->target;
    lookup groups = lookup_in(pairs->by_key.arena);
    for (size_t i = 0; i < target->stores.count; i++) {
        target_store *store = target->stores.items[i];
        namesake_stores *group =
            namesakes_of(&groups, comparison.by_label ? store->label : store->name, comparison);
        if (group)
            *group = (namesake_stores){0, group->target_count + 1, store};
    }
    for (size_t i = 0; i < pairs->stores.count; i++) {
        namesake_stores *group = namesakes_of(&groups, old_names[i], comparison);
        if (group)
            group->old_count++;
    }
    for (size_t i = 0; i < pairs->stores.count; i++) {
        const namesake_stores *group = namesakes_of(&groups, old_names[i], comparison);
        if (!pairs->stores.items[i]->paired && group && group->old_count == 1 &&
            group->target_count == 1 && !group->target->is_paired)
            store_pair(pairs->stores.items[i], group->target);
    }
}

void store_pairs_settle_by_name(store_pairs *pairs)
{
    static const comparison surest_first[] = {
        {false, false}, {true, false}, {false, true}, {true, true}};
    const migration_target *target = pairs->migration->target;
    const char **old_names = NEW_ARRAY(pairs->by_key.arena, const char *, pairs->stores.count);
    for (size_t i = 0; i < pairs->stores.count; i++)
        old_names[i] = old_name(pairs->migration, pairs->stores.items[i]);
    for (size_t i = 0; i < COUNT_OF(surest_first); i++)
        pair_by_name(pairs, old_names, surest_first[i]);
    if (pairs->used_count != 1 || target->stores.count != 1 || target->stores.items[0]->is_paired)
        return;
    target_store *only = target->stores.items[0];
    for (size_t i = 0; i < pairs->stores.count; i++) {
        old_store *store = pairs->stores.items[i];
        if (!store->is_used)
            continue;
        if (!store->paired && strchr(old_names[i], '@') && strchr(only->name, '@'))
            job_report(pairs->migration->job, SEVERITY_WARNING, store->entry->at,
                       "the mailbox '%s' is taken to have become '%s', as each side has only one; "
                       "if it is someone else's, give --like a target that has it",
                       store->entry->key, only->name);
        store_pair(store, only);
    }
}
