/* Gives the entries of a rules file's tables the ids of the target, where there is no doubt. */
#include "base/unicode.h"
#include "mapi/entry_id.h"
#include "ops/migrate/steps.h"

enum {
    MOST_LISTED = 5
};

/* The entries of the file (sources) and of the target that have one name. Each id counts once. */
typedef struct namesakes {
    size_t sources, targets;
    const candidate *listed[MOST_LISTED];
} namesakes;

typedef struct source {
    node *entry;
    const char *rule; /* the first that uses it, or NULL */
    const candidate *chosen;
} source;

typedef struct binder {
    migration *migration;
    arena *arena;
    node *document;
    binding table;
    source *sources;
    size_t count;
    lookup by_key, groups, seen, targets_by_id, stores_by_key, stores_by_id, vacated_stores;
} binder;

/* Returns an id as bytes for comparing, whether the node holds bytes, text or a number. */
static span id_bytes(arena *arena, const node *id)
{
    return node_is(id, NODE_BYTES) ? node_bytes(id)
                                   : span_of_text(id ? scalar_text(arena, id) : "");
}

static span joined(arena *arena, span first, span second)
{
    writer both = writer_in(arena);
    write_sized(&both, first);
    write_bytes(&both, second);
    return writer_bytes(&both);
}

static namesakes *group_named(binder *state, const char *name)
{
    void **place = lookup_place_text(&state->groups, text_fold_case(state->arena, name));
    if (!*place)
        *place = NEW(state->arena, namesakes);
    return *place;
}

static bool is_first_with_id(binder *state, const char *side, const char *name, const node *id)
{
    const char *label =
        arena_printf(state->arena, "%s %s", side, text_fold_case(state->arena, name));
    return lookup_add(&state->seen,
                      joined(state->arena, span_of_text(label), id_bytes(state->arena, id)));
}

static void index_target(binder *state)
{
    const candidate_vector *all = &state->migration->target->candidates;
    for (size_t i = 0; i < all->count; i++) {
        candidate *next = &all->items[i];
        if (next->table != state->table)
            continue;
        span id = id_bytes(state->arena, next->id);
        *lookup_place(&state->targets_by_id, joined(state->arena, id, NO_BYTES)) = next;
        *lookup_place(&state->targets_by_id, joined(state->arena, id, next->store_id)) = next;
        if (!is_first_with_id(state, "target", next->name, next->id))
            continue;
        namesakes *group = group_named(state, next->name);
        if (group->targets < MOST_LISTED)
            group->listed[group->targets] = next;
        group->targets++;
    }
}

static void index_sources(binder *state, const element_use_vector *uses)
{
    const node *table = map_get(state->document, binding_kinds[state->table].key);
    state->sources = NEW_ARRAY(state->arena, source, node_count(table));
    EACH (entry, table) {
        state->sources[state->count].entry = entry;
        *lookup_place_text(&state->by_key, entry->key) = &state->sources[state->count++];
    }
    for (size_t i = 0; i < uses->count; i++) {
        const element_use *use = &uses->items[i];
        source *used = element_table(use->kind) == state->table
                           ? lookup_get_text(&state->by_key, node_text(use->value, ""))
                           : NULL;
        if (!used || used->rule)
            continue;
        used->rule = map_text(use->rule, "name", "");
        const char *name = name_to_match(state->table, used->entry);
        if (is_first_with_id(state, "source", name, map_get(used->entry, "id")))
            group_named(state, name)->sources++;
    }
}

static span store_of(const binder *state, const node *entry)
{
    const char *key = map_text(entry, "store", NULL);
    return map_bytes(key ? lookup_get_text(&state->stores_by_key, key) : NULL, "id");
}

/* Finds the entry with this key. Failing that, it finds the only entry with this key or name in any
 * letter case. Returns NULL if there is none, or more than one. */
static source *source_called(binder *state, const char *given)
{
    source *found = lookup_get_text(&state->by_key, given);
    if (found)
        return found;
    const char *wanted = text_fold_case(state->arena, given);
    for (size_t i = 0; i < state->count; i++) {
        const node *entry = state->sources[i].entry;
        if (!text_equal(text_fold_case(state->arena, entry->key), wanted) &&
            !text_equal(text_fold_case(state->arena, binding_name(entry)), wanted))
            continue;
        if (found)
            return NULL;
        found = &state->sources[i];
    }
    return found;
}

static void apply_folder_option(binder *state, const char *pair)
{
    job *job = state->migration->job;
    source *old = NULL;
    const char *sign = strchr(pair, '=');
    /* A name may hold an equals sign too. */
    for (; sign; sign = strchr(sign + 1, '=')) {
        old = source_called(state, arena_text(state->arena, span_of(pair, (size_t)(sign - pair))));
        if (old)
            break;
    }
    if (!old) {
        job_error(job,
                  "--folder '%s' is not OLD=NEW with one of this file's folders as OLD; `decode` "
                  "lists them under `folders`",
                  pair);
        return;
    }
    const candidate *chosen = target_find_folder(job, state->migration->target, sign + 1);
    if (chosen && old->chosen && chosen != old->chosen)
        job_error(job, "--folder names '%s' twice; leave one out", old->entry->key);
    old->chosen = chosen;
}

static void report_unbound(binder *state, const source *old, const namesakes *own,
                           const namesakes *offered)
{
    writer why = writer_in(state->arena);
    if (old->rule)
        write_printf(&why, " of rule '%s'", old->rule);
    write_text(&why, " is left unbound: ");
    if (own->sources > 1)
        write_printf(&why, "this file has %zu of that name, and ", own->sources);
    write_text(&why, offered->targets ? "the target has " : "the target has none");
    for (size_t i = 0; i < offered->targets && i < MOST_LISTED; i++)
        write_printf(&why, "%s'%s'", i ? ", " : "", candidate_label(offered->listed[i]));
    if (offered->targets > MOST_LISTED)
        write_printf(&why, " and %zu more", offered->targets - MOST_LISTED);
    if (state->table == BOUND_FOLDER)
        write_printf(&why, "; %sname the right one with --folder \"%s=NEW\"",
                     offered->targets ? "" : "add it to the target, or ", old->entry->key);
    else if (state->table == BOUND_COMPUTER)
        write_text(&why, "; give --like an export with one rule \"on this computer only\", or use "
                         "--any-computer");
    else
        write_text(&why, "; give --like an export with a rule that uses it, or pick it in Outlook "
                         "after the import");
    report_finding(state->migration, old->entry, "the %s '%s'%s", binding_kinds[state->table].noun,
                   old->entry->key, writer_text(&why));
}

static const candidate *match(binder *state, const source *old)
{
    arena *arena = state->arena;
    span id = id_bytes(arena, map_get(old->entry, "id"));
    const candidate *same =
        lookup_get(&state->targets_by_id, joined(arena, id, store_of(state, old->entry)));
    same = same ? same : lookup_get(&state->targets_by_id, joined(arena, id, NO_BYTES));
    /* Every mailbox numbers its fields from the same start, so their ids prove nothing. */
    if (same && state->table != BOUND_FIELD)
        return same;
    const char *name = name_to_match(state->table, old->entry);
    const namesakes *own = group_named(state, name);
    const namesakes *offered =
        group_named(state, address_map_apply(&state->migration->addresses, name));
    if (!offered->targets || (offered != own && offered->sources))
        offered = own;
    if (own->sources <= 1 && offered->targets == 1)
        return offered->listed[0];
    report_unbound(state, old, own, offered);
    return NULL;
}

static const char *unused_key(const lookup *taken, const char *label)
{
    const char *key = label;
    for (unsigned number = 2; lookup_get_text(taken, key); number++)
        key = arena_printf(taken->arena, "%s (%u)", label, number);
    return key;
}

static const char *store_key(binder *state, span id)
{
    node *store = lookup_get(&state->stores_by_id, id);
    if (store)
        return store->key;
    if (!map_get(state->document, "stores"))
        map_put(state->document, "stores", map_new(state->arena));
    const char *key =
        unused_key(&state->stores_by_key, store_id_label(&state->migration->codepage, id));
    store = map_put(map_get(state->document, "stores"), key, map_new(state->arena));
    map_put_bytes(state->arena, store, "id", id);
    *lookup_place(&state->stores_by_id, id) = store;
    *lookup_place_text(&state->stores_by_key, key) = store;
    return key;
}

static void rename_entry(binder *state, source *old, const char *name)
{
    node *entry = old->entry;
    if (state->table == BOUND_FIELD || text_equal(name_to_match(state->table, entry), name))
        return;
    entry->key = unused_key(&state->by_key, name);
    *lookup_place_text(&state->by_key, entry->key) = old;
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
    log_change(state->migration, "%s '%s': bound to the target's '%s'",
               binding_kinds[state->table].noun, entry->key, candidate_label(to));
    node *id = map_set(entry, "id", node_copy(arena, to->id));
    id->at = id->key_at = NOWHERE;
    const node *left = map_remove(entry, "store");
    if (left)
        lookup_add(&state->vacated_stores, span_of_text(node_text(left, "")));
    if (to->store_id.size)
        map_put_text(arena, entry, "store", store_key(state, to->store_id));
    else if (state->table == BOUND_FOLDER)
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
    arena *arena = migration->job->arena;
    binder state = {.migration = migration, .arena = arena, .document = document, .table = table};
    state.by_key = state.groups = state.seen = state.targets_by_id = lookup_in(arena);
    state.stores_by_id = state.vacated_stores = lookup_in(arena);
    state.stores_by_key = map_lookup(arena, map_get(document, "stores"));
    EACH (store, map_get(document, "stores"))
        *lookup_place(&state.stores_by_id, map_bytes(store, "id")) = store;
    index_target(&state);
    index_sources(&state, uses);
    for (size_t i = 0; table == BOUND_FOLDER && i < migration->folder_count; i++)
        apply_folder_option(&state, text_from_parsed(arena, span_of_text(migration->folders[i])));
    for (size_t i = 0; i < state.count && !migration->job->errors; i++) {
        source *old = &state.sources[i];
        if (!old->chosen && (old->rule || table == BOUND_FIELD))
            old->chosen = match(&state, old);
        if (old->chosen)
            bind(&state, old, old->chosen);
    }
    for (size_t i = 0; i < uses->count; i++) {
        const element_use *use = &uses->items[i];
        const source *used = element_table(use->kind) == table
                                 ? lookup_get_text(&state.by_key, node_text(use->value, ""))
                                 : NULL;
        if (used)
            node_set_text(use->value, used->entry->key);
    }
    if (state.vacated_stores.count)
        drop_vacated_stores(&state);
}

void migrate_bindings(migration *migration, node *document, const element_use_vector *uses)
{
    for (binding table = BOUND_FOLDER; table < BINDING_COUNT; table++)
        if (table != BOUND_STORE && table != BOUND_PERSON)
            migrate_table(migration, document, table, uses);
}
