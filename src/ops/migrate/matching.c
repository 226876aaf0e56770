#include "ops/migrate/matching.h"

#include "base/unicode.h"
#include "ops/migrate/stores.h"

/* The entries of the file (sources) and of the target that have one name, in one store of the
 * target or in all of it. Each id counts once. */
typedef struct namesakes {
    uint32_t sources, targets;
    uint32_t usable; /* the targets that lie in no bin */
    const candidate *last_usable;
    const candidate *listed[MOST_LISTED];
} namesakes;

typedef struct matcher {
    migration *migration;
    arena *index;   /* has the lookups, and is freed when the table is done */
    arena *scratch; /* is reset for each entry */
    source_table *table;
    store_pairs stores;
    lookup groups, seen, targets_by_id;
    lookup wanted_names, wanted_ids; /* of the sources; the rest of the target needs no index */
    writer key;
} matcher;

/* Returns a key for the lookups, which is valid until the next call. */
static span key_of(matcher *state, const void *owner, span first, span second)
{
    state->key.size = 0;
    write_bytes(&state->key, span_of((const void *)&owner, sizeof owner));
    write_sized(&state->key, first);
    write_bytes(&state->key, second);
    return writer_bytes(&state->key);
}

/* `store` is NULL for the whole target. */
static namesakes *group_named(matcher *state, const target_store *store, const char *name)
{
    span key = key_of(state, store, span_of_text(text_fold_case(state->scratch, name)), NO_BYTES);
    namesakes *group = lookup_get(&state->groups, key);
    if (!group) {
        group = NEW(state->index, namesakes);
        *lookup_place(&state->groups, arena_bytes(state->index, key)) = group;
    }
    return group;
}

/* `store` is the target's or the file's, or any other address that tells the two sides apart. */
static bool is_new_in(matcher *state, const namesakes *group, const void *store, const node *id)
{
    span place = span_of((const void *)&store, sizeof store);
    span key = key_of(state, group, place, id_bytes(state->scratch, id));
    return lookup_add(&state->seen, arena_bytes(state->index, key));
}

static void offer(namesakes *group, const candidate *offered)
{
    if (group->targets < MOST_LISTED)
        group->listed[group->targets] = offered;
    group->targets++;
    if (!offered->bin) {
        group->usable++;
        group->last_usable = offered;
    }
}

static void want_name(matcher *state, const char *name)
{
    lookup_add(&state->wanted_names, span_of_text(text_fold_case(state->index, name)));
}

static void index_wants(matcher *state)
{
    for (size_t i = 0; i < state->table->count; i++) {
        const node *entry = state->table->sources[i].entry;
        const char *name = name_to_match(state->table->table, entry);
        const char *mapped = address_map_apply(&state->migration->addresses, name);
        want_name(state, name);
        if (mapped != name)
            want_name(state, mapped);
        lookup_add(&state->wanted_ids, id_bytes(state->index, map_get(entry, "id")));
    }
}

static void index_candidate(matcher *state, candidate *next)
{
    bool has_scope = next->store && state->migration->target->stores.count > 1;
    span id = id_bytes(state->index, next->id);
    if (lookup_get(&state->wanted_ids, id)) {
        *lookup_place(&state->targets_by_id, id) = next;
        /* A copy of a .pst has the same folder ids as the original. */
        span key = key_of(state, next->store, id, NO_BYTES);
        if (has_scope)
            *lookup_place(&state->targets_by_id, arena_bytes(state->index, key)) = next;
    }
    if (!lookup_get_text(&state->wanted_names, text_fold_case(state->scratch, next->name)))
        return;
    namesakes *everywhere = group_named(state, NULL, next->name);
    if (!is_new_in(state, everywhere, next->store, next->id))
        return;
    offer(everywhere, next);
    if (has_scope)
        offer(group_named(state, next->store, next->name), next);
}

static void index_target(matcher *state)
{
    const candidate_vector *all = &state->migration->target->candidates;
    index_wants(state);
    for (size_t i = 0; i < all->count; i++) {
        arena_reset(state->scratch);
        if (all->items[i].table == state->table->table)
            index_candidate(state, &all->items[i]);
    }
}

static old_store *store_of(const matcher *state, const source *old)
{
    return store_pairs_find(&state->stores, map_text(old->entry, "store", NULL));
}

/* Returns the one store in which to look for the entry's name, or NULL for the whole target. */
static const target_store *scope_of(const matcher *state, const source *old)
{
    const old_store *store = store_of(state, old);
    return store && state->migration->target->stores.count > 1 ? store->paired : NULL;
}

static bool is_astray(const matcher *state, const source *old)
{
    const old_store *store = store_of(state, old);
    return store && !store->paired;
}

static const candidate *with_same_id(matcher *state, const source *old)
{
    const node *written = map_get(old->entry, "id");
    /* Every mailbox numbers its fields from the same start, so their ids prove nothing. */
    if (!written || state->table->table == BOUND_FIELD)
        return NULL;
    span id = id_bytes(state->scratch, written);
    const target_store *scope = scope_of(state, old);
    return lookup_get(&state->targets_by_id, scope ? key_of(state, scope, id, NO_BYTES) : id);
}

/* Finds the entry with this key. Failing that, it finds the only entry with this key or name in any
 * letter case. Returns NULL if there is none, or more than one. */
static source *source_called(matcher *state, const char *given)
{
    source *found = lookup_get_text(&state->table->by_key, given);
    if (found)
        return found;
    const char *wanted = text_fold_case(state->index, given);
    arena *scratch = state->scratch;
    size_t count = 0;
    for (size_t i = 0; i < state->table->count; i++) {
        const node *entry = state->table->sources[i].entry;
        arena_reset(scratch);
        if (text_equal(text_fold_case(scratch, entry->key), wanted) ||
            text_equal(text_fold_case(scratch, binding_name(entry)), wanted)) {
            found = &state->table->sources[i];
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

static void choose_folder(matcher *state, source *old, const char *given)
{
    job *job = state->migration->job;
    const candidate *chosen = target_find_folder(job, state->migration->target, given);
    if (chosen && old->chosen && chosen != old->chosen)
        job_error(job, "--folder names '%s' twice; leave one out", old->entry->key);
    old->chosen = chosen;
}

static void choose_store(matcher *state, old_store *old, const char *given)
{
    job *job = state->migration->job;
    target_store *chosen = target_find_store(job, state->migration->target, given);
    if (chosen && old->paired && chosen != old->paired)
        job_error(job, "--folder names '%s' twice; leave one out", old->entry->key);
    /* The user may pour one store into another, so the target stays free for its own match. */
    old->paired = chosen;
}

static void apply_folder_option(matcher *state, const char *pair)
{
    /* A name may hold an equals sign too. */
    for (const char *sign = strchr(pair, '='); sign; sign = strchr(sign + 1, '=')) {
        const char *name = arena_text(state->index, span_of(pair, (size_t)(sign - pair)));
        source *folder = source_called(state, name);
        /* As in Outlook's paths, two backslashes start the name of a store. */
        old_store *store = store_pairs_find(&state->stores, name + strspn(name, "\\"));
        if (folder)
            choose_folder(state, folder, sign + 1);
        else if (store)
            choose_store(state, store, sign + 1);
        if (folder || store)
            return;
    }
    job_error(state->migration->job,
              "--folder '%s' is not OLD=NEW with one of this file's folders or stores as OLD; "
              "`decode` lists them under `folders` and `stores`",
              pair);
}

static void pair_stores(matcher *state)
{
    migration *migration = state->migration;
    for (size_t i = 0; i < migration->folder_count; i++)
        apply_folder_option(state,
                            text_from_parsed(state->index, span_of_text(migration->folders[i])));
    for (size_t i = 0; i < state->table->count; i++) {
        const source *old = &state->table->sources[i];
        if (old->rule && store_of(state, old))
            store_pairs_use(&state->stores, store_of(state, old));
    }
    store_pairs_settle_by_id(&state->stores);
    /* A .pst that was moved has a new store id, but its folders keep theirs. */
    for (size_t i = 0; i < state->table->count; i++) {
        const source *old = &state->table->sources[i];
        const candidate *same =
            old->rule && is_astray(state, old) ? with_same_id(state, old) : NULL;
        if (same)
            store_pair(store_of(state, old), same->store);
    }
    store_pairs_settle_by_name(&state->stores);
}

const char *candidate_in_words(arena *arena, const migration_target *target,
                               const candidate *candidate)
{
    bool shows_store = candidate->path && candidate->store_name;
    if (candidate->store && target->stores.count > 1 && !shows_store)
        return arena_printf(arena, "'%s' in '%s'", candidate_label(candidate),
                            candidate->store->name);
    return arena_printf(arena, "'%s'", candidate_label(candidate));
}

static void write_offers(matcher *state, writer *why, const namesakes *offered)
{
    write_text(why, offered->targets ? "the target has " : "the target has none");
    for (size_t i = 0; i < offered->targets && i < MOST_LISTED; i++) {
        const candidate *listed = offered->listed[i];
        write_text(why, i ? ", " : "");
        write_text(why, candidate_in_words(state->scratch, state->migration->target, listed));
        if (listed->bin)
            write_printf(why, " (mail under '%s' gets thrown away)", listed->bin);
    }
    if (offered->targets > MOST_LISTED)
        write_printf(why, " and %u more", (unsigned)offered->targets - MOST_LISTED);
}

/* Reports the entry with the reason `why`, and says how to settle it. */
static void report_unbound(matcher *state, const source *old, writer *why, bool has_choice)
{
    binding table = state->table->table;
    if (table == BOUND_FOLDER)
        write_printf(why, "; %sname the right one with --folder \"%s=NEW\"",
                     has_choice ? "" : "add it to the target, or ", old->entry->key);
    else if (table == BOUND_COMPUTER)
        write_printf(why, "; give --like an export with one rule \"on this computer only\"%s",
                     state->migration->any_computer ? "" : ", or use --any-computer");
    else
        write_text(why, "; give --like an export with a rule that uses it, or pick it in Outlook "
                        "after the import");
    if (is_astray(state, old) && state->migration->target->stores.count)
        write_printf(why, ", or the new store of all its folders with --folder \"%s=STORE\"",
                     store_of(state, old)->entry->key);
    const char *user = old->rule ? arena_printf(state->scratch, " of rule '%s'", old->rule) : "";
    report_finding(state->migration, old->entry, "the %s '%s'%s is left unbound: %s",
                   binding_kinds[table].noun, old->entry->key, user, writer_text(why));
}

/* The id decides where mail goes, so the entry is bound already, unless that is not what the rule
 * seems to mean. */
static const candidate *match_by_id(matcher *state, const source *old, const candidate *same)
{
    const migration_target *target = state->migration->target;
    const char *name = name_to_match(state->table->table, old->entry);
    if (!same->bin && text_equal(text_fold_case(state->scratch, name),
                                 text_fold_case(state->scratch, same->name)))
        return same;
    const namesakes *own = group_named(state, scope_of(state, old), name);
    const char *shown = candidate_in_words(state->scratch, target, same);
    if (!same->bin && !own->usable) {
        job_report(state->migration->job, SEVERITY_NOTE, old->entry->at,
                   "the %s '%s' has the id of the target's %s, and so stands for that",
                   binding_kinds[state->table->table].noun, old->entry->key, shown);
        return same;
    }
    writer why = writer_in(state->scratch);
    write_printf(&why, "its id is that of the target's %s", shown);
    if (same->bin)
        write_printf(&why, ", and mail under '%s' gets thrown away", same->bin);
    if (own->usable)
        write_printf(&why, ", but its name is that of %s",
                     candidate_in_words(state->scratch, target, own->last_usable));
    report_unbound(state, old, &why, true);
    return NULL;
}

static const candidate *match_by_name(matcher *state, const source *old)
{
    const migration *migration = state->migration;
    const target_store *scope = scope_of(state, old);
    const char *name = name_to_match(state->table->table, old->entry);
    const namesakes *own = group_named(state, scope, name);
    const namesakes *offered =
        group_named(state, scope, address_map_apply(&migration->addresses, name));
    if (!offered->usable || (offered != own && offered->sources))
        offered = own;
    bool astray = is_astray(state, old);
    if (!astray && own->sources <= 1 && offered->usable == 1)
        return offered->last_usable;

    writer why = writer_in(state->scratch);
    if (astray && migration->target->stores.count)
        write_printf(&why, "it is not clear which store of the target replaces '%s', and ",
                     store_of(state, old)->entry->key);
    else if (own->sources > 1)
        write_printf(&why, "this file has %u of that name, and ", (unsigned)own->sources);
    write_offers(state, &why, offered);
    if (scope && !offered->targets)
        write_printf(&why, " in '%s'", scope->name);
    report_unbound(state, old, &why, offered->usable);
    return NULL;
}

static void count_sources(matcher *state)
{
    for (size_t i = 0; i < state->table->count; i++) {
        const source *old = &state->table->sources[i];
        if (!old->rule || is_astray(state, old))
            continue;
        arena_reset(state->scratch);
        namesakes *group = group_named(state, scope_of(state, old),
                                       name_to_match(state->table->table, old->entry));
        group->sources += is_new_in(state, group, state->table, map_get(old->entry, "id"));
    }
}

void match_sources(migration *migration, const node *document, source_table *table)
{
    arena *index = job_scratch(migration->job);
    matcher state = {migration, index, job_scratch(migration->job), table};
    state.groups = state.seen = state.targets_by_id = lookup_in(index);
    state.wanted_names = state.wanted_ids = lookup_in(index);
    state.key = writer_in(index);
    if (table->count)
        index_target(&state);
    if (table->table == BOUND_FOLDER) {
        state.stores = store_pairs_of(migration, document);
        pair_stores(&state);
    }
    count_sources(&state);
    for (size_t i = 0; i < table->count && !migration->job->errors; i++) {
        source *old = &table->sources[i];
        if (old->chosen || (!old->rule && table->table != BOUND_FIELD))
            continue;
        arena_reset(state.scratch);
        const candidate *same = with_same_id(&state, old);
        old->chosen = same ? match_by_id(&state, old, same) : match_by_name(&state, old);
    }
    arena_free(state.scratch);
    arena_free(index);
}
