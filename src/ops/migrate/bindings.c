/* Gives the entries of a rules file's tables the ids that were found for them in the target. */
#include "mapi/entry_id.h"
#include "ops/migrate/matching.h"

typedef struct binder {
    migration *migration;
    arena *arena, *scratch;
    node *document;
    source_table old;
    lookup stores_by_key, stores_by_id, vacated_stores, last_numbers;
} binder;

static source *source_used_by(const binder *state, const element_use *use)
{
    return element_table(use->kind) == state->old.table
               ? lookup_get_text(&state->old.by_key, node_text(use->value, ""))
               : NULL;
}

static void index_sources(binder *state, const element_use_vector *uses)
{
    source_table *old = &state->old;
    const node *table = map_get(state->document, binding_kinds[old->table].key);
    old->sources = NEW_ARRAY(state->scratch, source, node_count(table));
    EACH (entry, table) {
        old->sources[old->count].entry = entry;
        *lookup_place_text(&old->by_key, entry->key) = &old->sources[old->count++];
    }
    for (size_t i = 0; i < uses->count; i++) {
        source *used = source_used_by(state, &uses->items[i]);
        if (used && !used->rule)
            used->rule = map_text(uses->items[i].rule, "name", "");
    }
}

static span store_of(const binder *state, const node *entry)
{
    const char *key = map_text(entry, "store", NULL);
    return map_bytes(key ? lookup_get_text(&state->stores_by_key, key) : NULL, "id");
}

/* The last number given to each label is kept, so that many namesakes take linear time. */
static const char *unused_key(binder *state, const lookup *taken, const char *label)
{
    if (!lookup_get_text(taken, label))
        return label;
    void **place = lookup_place_text(&state->last_numbers, label);
    if (!*place)
        *place = NEW(state->arena, unsigned);
    unsigned *last_number = *place;
    const char *key = label;
    while (lookup_get_text(taken, key))
        key = arena_printf(state->arena, "%s (%u)", label, ++*last_number + 1);
    return key;
}

static const char *store_key(binder *state, const candidate *folder)
{
    span id = folder->store_id;
    node *store = lookup_get(&state->stores_by_id, id);
    if (store)
        return store->key;
    if (!map_get(state->document, "stores"))
        map_put(state->document, "stores", map_new(state->arena));
    const char *label = store_id_label(&state->migration->codepage, id);
    const char *key = unused_key(state, &state->stores_by_key,
                                 text_equal(label, NAMELESS_STORE) ? folder->store->name : label);
    store = map_put(map_get(state->document, "stores"), key, map_new(state->arena));
    map_put_bytes(state->arena, store, "id", id);
    *lookup_place(&state->stores_by_id, id) = store;
    *lookup_place_text(&state->stores_by_key, key) = store;
    return key;
}

static void rename_entry(binder *state, source *old, const char *name)
{
    node *entry = old->entry;
    if (state->old.table == BOUND_FIELD || text_equal(name_to_match(state->old.table, entry), name))
        return;
    entry->key = unused_key(state, &state->old.by_key, name);
    *lookup_place_text(&state->old.by_key, entry->key) = old;
    map_remove(entry, "name");
    if (!text_equal(entry->key, name))
        map_put_text(state->arena, entry, "name", name);
}

static void bind(binder *state, source *old, const candidate *to)
{
    arena *arena = state->arena;
    node *entry = old->entry;
    if (span_equal(id_bytes(arena, map_get(entry, "id")), id_bytes(arena, to->id)) &&
        (!to->store_id.size || span_equal(store_of(state, entry), to->store_id)))
        return;
    announce_change(state->migration, entry, "%s '%s': bound to the target's %s",
                    binding_kinds[state->old.table].noun, entry->key,
                    candidate_in_words(state->scratch, state->migration->target, to));
    node *id = map_set(entry, "id", node_copy(arena, to->id));
    id->at = id->key_at = NOWHERE;
    const node *left = map_remove(entry, "store");
    if (left)
        lookup_add(&state->vacated_stores, span_of_text(node_text(left, "")));
    if (to->store_id.size)
        map_put_text(arena, entry, "store", store_key(state, to));
    else if (state->old.table == BOUND_FOLDER)
        report_finding(state->migration, entry,
                       "the target has no store id for the folder '%s', so Outlook may need it "
                       "picked again; list the folders with the column StoreID",
                       entry->key);
    rename_entry(state, old, to->name);
}

static void drop_vacated_stores(binder *state)
{
    lookup used = lookup_in(state->arena);
    EACH (folder, map_get(state->document, "folders"))
        lookup_add(&used, span_of_text(map_text(folder, "store", "")));
    node *stores = map_get(state->document, "stores");
    for (node *store = node_take_children(stores), *next; store; store = next) {
        next = store->next;
        if (lookup_get_text(&used, store->key) ||
            !lookup_get_text(&state->vacated_stores, store->key))
            map_put(stores, store->key, store);
    }
    if (!stores->count)
        map_remove(state->document, "stores");
}

static void migrate_table(migration *migration, node *document, binding table,
                          const element_use_vector *uses)
{
    arena *scratch = job_scratch(migration->job);
    binder state = {migration, migration->job->arena, scratch, document};
    state.old = (source_table){.table = table, .by_key = lookup_in(scratch)};
    state.stores_by_id = state.vacated_stores = state.last_numbers = lookup_in(scratch);
    const node *stores = table == BOUND_FOLDER ? map_get(document, "stores") : NULL;
    state.stores_by_key = map_lookup(scratch, stores);
    EACH (store, stores)
        *lookup_place(&state.stores_by_id, map_bytes(store, "id")) = store;
    index_sources(&state, uses);
    match_sources(migration, document, &state.old);
    for (size_t i = 0; i < state.old.count && !migration->job->errors; i++)
        if (state.old.sources[i].chosen)
            bind(&state, &state.old.sources[i], state.old.sources[i].chosen);
    for (size_t i = 0; i < uses->count; i++) {
        const source *used = source_used_by(&state, &uses->items[i]);
        if (used)
            node_set_text(uses->items[i].value, used->entry->key);
    }
    if (state.vacated_stores.count)
        drop_vacated_stores(&state);
    arena_free(scratch);
}

void migrate_bindings(migration *migration, node *document, const element_use_vector *uses)
{
    for (binding table = BOUND_FOLDER; table < BINDING_COUNT; table++)
        if (table != BOUND_STORE && table != BOUND_PERSON)
            migrate_table(migration, document, table, uses);
}
