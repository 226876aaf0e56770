#include "ops/combine.h"

#include "base/unicode.h"
#include "formats/outlook_year.h"
#include "ops/items/item_kind.h"
#include "text/yaml_text.h"

enum {
    MOST_NAMED_REPEATS = 20
};

typedef struct combiner {
    job *job;
    collections all;
    item_list joined;
    lookup by_identity, by_hash, by_alias; /* items in `joined` */
    size_t repeats;                        /* in the file at hand */
} combiner;

static span key_of(const uint64_t *hash)
{
    return span_of(hash, sizeof *hash);
}

static void file_under(lookup *table, uint64_t key, list_item *kept)
{
    *lookup_place(table, arena_bytes(table->arena, key_of(&key))) = kept;
}

static uint64_t namesake_key(const list_item *item)
{
    return item->identity + item->route;
}

static uint64_t likeness_key(const combiner *state, const list_item *item)
{
    return state->all.kind->joins_namesakes ? item->identity : item->alias;
}

static void remember(combiner *state, list_item *kept)
{
    file_under(&state->by_identity, namesake_key(kept), kept);
    file_under(&state->by_alias, likeness_key(state, kept), kept);
    if (!state->all.kind->joins_namesakes)
        file_under(&state->by_hash, kept->hash, kept);
}

static overlap find_overlap(combiner *state, const list_item *item)
{
    if (lookup_get(&state->by_hash, key_of(&item->hash)))
        return (overlap){.is_absorbed = true,
                         .note = "is there already",
                         .subject = item->value,
                         .is_routine = true};
    const uint64_t keys[] = {namesake_key(item), likeness_key(state, item)};
    list_item *namesake = lookup_get(&state->by_identity, key_of(&keys[0]));
    const list_item *alike = lookup_get(&state->by_alias, key_of(&keys[1]));
    if (!namesake && !alike)
        return (overlap){0};
    return state->all.kind->resolve_overlap(state->all.scratch, item, namesake, alike);
}

/* Returns whether an item that was taken earlier makes this one unnecessary, and writes the note
 * about it. */
static bool absorb(combiner *state, const list_item *item)
{
    const item_kind *kind = state->all.kind;
    overlap found = find_overlap(state, item);
    state->repeats += found.is_absorbed;
    if (found.note && (!found.is_routine || state->repeats <= MOST_NAMED_REPEATS))
        job_note(state->job, "%s '%s' %s", kind->noun,
                 text_excerpt(state->all.scratch, kind->name(found.subject)), found.note);
    arena_reset(state->all.scratch);
    return found.is_absorbed;
}

static void add_file(combiner *state, item_list items)
{
    size_t first = state->joined.count;
    state->repeats = 0;
    for (size_t i = 0; i < items.count; i++) {
        if (absorb(state, &items.items[i]))
            continue;
        list_item *kept = &state->joined.items[state->joined.count++];
        *kept = items.items[i];
        if (state->all.kind->joins_namesakes)
            remember(state, kept);
    }
    /* Other kinds of item are remembered only now, so that duplicates within one file are all
     * kept. */
    for (size_t i = first; !state->all.kind->joins_namesakes && i < state->joined.count; i++)
        remember(state, &state->joined.items[i]);
    size_t added = state->joined.count - first;
    const char *repeats = arena_printf(state->job->arena, "; %zu more %s there already",
                                       state->repeats, state->repeats == 1 ? "was" : "were");
    job_note(state->job, "took %zu %s%s", added,
             added == 1 ? state->all.kind->noun : state->all.kind->key,
             state->repeats ? repeats : "");
}

/* The result has the first file's settings, then those that only other files have. Its version of
 * Outlook is the latest among the files. */
static node *join_heads(const collections *all)
{
    node *head = map_new(all->arena);
    for (size_t i = 0; i < all->count; i++) {
        EACH (setting, all->files[i].head) {
            const node *known = map_get(head, setting->key);
            if (!known || (text_equal(setting->key, "outlook") &&
                           outlook_year(setting->number) > outlook_year(known->number)))
                map_set(head, setting->key, node_copy(all->arena, setting));
        }
    }
    return head;
}

static void note_lost_settings(const combiner *state, const node *own, const node *joined)
{
    arena *scratch = state->all.scratch;
    EACH (setting, own) {
        const node *kept = map_get(joined, setting->key);
        if (!text_equal(setting->key, "outlook") && !text_equal(setting->key, "codepage") &&
            !node_equal(scratch, setting, kept))
            job_note(state->job, "`%s` stays %s, as in an earlier file; left out: %s", setting->key,
                     yaml_inline(scratch, kept), yaml_inline(scratch, setting));
    }
}

static void note_bindings(const combiner *state)
{
    for (size_t i = 0; i < state->all.rebindings.count; i++) {
        const rebinding *next = &state->all.rebindings.items[i];
        const char *name = text_excerpt(state->all.scratch, next->old_name);
        if (next->kind == NAME_BOUND)
            job_note(state->job,
                     "the %s '%s' was unbound, and is now the only %s of that name in the files",
                     next->noun, name, next->noun);
        else
            job_note(state->job,
                     "the %s '%s' stays unbound, since the files have several of that name",
                     next->noun, name);
        arena_reset(state->all.scratch);
    }
}

node *combine_documents(job *job, const format *format, node *const *documents,
                        const char *const *names, size_t count)
{
    arena *arena = job->arena;
    combiner state = {job, collections_open(arena, format, documents, count, false)};
    if (!state.all.kind) {
        job_error(job,
                  "`combine` joins rules, autocomplete lists or categories, not `%s`; try `merge`",
                  format->name);
        return NULL;
    }
    state.by_identity = state.by_hash = state.by_alias = lookup_in(job_scratch(job));
    node *head = join_heads(&state.all);
    size_t exact_file = collections_settle(&state.all, head, 0);
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += state.all.files[i].items.count;
    state.joined.items = NEW_ARRAY(arena, list_item, total);
    for (size_t i = 0; i < count; i++) {
        job->file = names[i];
        note_lost_settings(&state, state.all.files[i].head, head);
        add_file(&state, state.all.files[i].items);
    }
    job->file = NULL;
    arena_free(state.by_hash.arena);
    note_bindings(&state);
    if (state.all.kind->make_unique)
        EACH (sentence, state.all.kind->make_unique(arena, state.joined))
            job_note(job, "%s", sentence->text);
    const char *excess =
        state.all.kind->judge_count ? state.all.kind->judge_count(arena, state.joined.count) : NULL;
    if (excess)
        job_note(job, "%s; choose which to keep with `tidy`", excess);
    return collections_assemble(&state.all, head, state.joined, exact_file);
}

bool format_has_items(const format *format)
{
    return item_kind_of(format) != NULL;
}
