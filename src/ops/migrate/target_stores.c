/* Sorts the target's folders into stores. A CSV and an export may both describe one store, and a
 * CSV may lack the stores' ids or names. */
#include "mapi/entry_id.h"
#include "ops/migrate/target.h"

typedef struct store_sorter {
    migration_target *target;
    const codepage *codepage;
    lookup by_id, by_name;
    lookup exported; /* the folders that have no path, by id */
} store_sorter;

static void remember(lookup *table, span key, void *value)
{
    void **place = lookup_place(table, key);
    if (!*place)
        *place = value;
}

static span name_key(const candidate *folder)
{
    return span_of_text(folder->store_name ? folder->store_name : "");
}

static void sort_folder(store_sorter *state, candidate *folder)
{
    folder->store = folder->store_id.size ? lookup_get(&state->by_id, folder->store_id)
                                          : lookup_get(&state->by_name, name_key(folder));
    if (folder->store)
        return;
    folder->store = NEW(state->by_id.arena, target_store);
    folder->store->label = store_id_label(state->codepage, folder->store_id);
    folder->store->name = folder->store_name ? folder->store_name : folder->store->label;
    *PUSH(&state->target->stores) = folder->store;
    remember(&state->by_id, folder->store_id, folder->store);
    remember(&state->by_name, name_key(folder), folder->store);
}

/* An export does not say where a folder lies, but a list that has the same folder does. */
static void tell_export(store_sorter *state, const candidate *listed)
{
    candidate *folder = lookup_get(&state->exported, node_bytes(listed->id));
    if (!folder)
        return;
    folder->bin = listed->bin;
    remember(&state->by_id, folder->store_id, listed->store);
}

void target_finish(const codepage *codepage, migration_target *target)
{
    arena *arena = target->candidates.arena;
    target_find_bins(codepage->job, target);
    store_sorter state = {target, codepage, lookup_in(arena), lookup_in(arena), lookup_in(arena)};
    candidate *all = target->candidates.items;
    size_t count = target->candidates.count;
    /* The folders of which most is known come first, so that the others can join their stores. */
    for (size_t i = 0; i < count; i++)
        if (all[i].path && all[i].store_id.size)
            sort_folder(&state, &all[i]);
    for (size_t i = 0; i < count; i++)
        if (all[i].table == BOUND_FOLDER && !all[i].path)
            remember(&state.exported, node_bytes(all[i].id), &all[i]);
    for (size_t i = 0; i < count; i++) {
        if (!all[i].path)
            continue;
        sort_folder(&state, &all[i]);
        tell_export(&state, &all[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (all[i].table == BOUND_FOLDER && !all[i].path)
            sort_folder(&state, &all[i]);
}
