#include "ops/combine.h"

#include "base/unicode.h"
#include "formats/outlook_year.h"
#include "mapi/recipient.h"
#include "ops/collection.h"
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

static void remember(combiner *state, list_item *kept)
{
    const list_item *keys = memcpy(NEW(state->job->arena, list_item), kept, sizeof *kept);
    *lookup_place(&state->by_identity, key_of(&keys->identity)) = kept;
    if (state->all.kind != &entry_items) {
        *lookup_place(&state->by_hash, key_of(&keys->hash)) = kept;
        *lookup_place(&state->by_alias, key_of(&keys->alias)) = kept;
    }
}

static void note(combiner *state, const list_item *item, const char *what)
{
    job_note(state->job, "%s '%s' %s", state->all.kind->noun,
             text_excerpt(state->job->arena, item_name(&state->all, item->value)), what);
}

static void note_repeat(combiner *state, const list_item *item, const char *what)
{
    if (state->repeats++ < MOST_NAMED_REPEATS)
        note(state, item, what);
}

/* The heavier entry stays, unless only the other has a name. */
static void join_entries(combiner *state, list_item *kept, const list_item *other)
{
    arena *arena = state->job->arena;
    int64_t kept_weight = map_integer(kept->value, "weight", DEFAULT_WEIGHT);
    int64_t other_weight = map_integer(other->value, "weight", DEFAULT_WEIGHT);
    int64_t weight = other_weight > kept_weight ? other_weight : kept_weight;
    bool other_is_named = map_get(other->value, "name") != NULL;
    if (other_is_named == (map_get(kept->value, "name") != NULL) ? other_weight > kept_weight
                                                                 : other_is_named)
        *kept = *other;
    if (map_integer(kept->value, "weight", DEFAULT_WEIGHT) != weight)
        map_set(kept->value, "weight", integer_new(arena, weight));
    note_repeat(state, kept,
                arena_printf(arena, "is there already; the weight is %lld", (long long)weight));
}

/* Whether an item that is there already stands for this one. */
static bool absorb(combiner *state, const list_item *item)
{
    arena *arena = state->job->arena;
    list_item *namesake = lookup_get(&state->by_identity, key_of(&item->identity));
    const list_item *alike = lookup_get(&state->by_alias, key_of(&item->alias));
    if (lookup_get(&state->by_hash, key_of(&item->hash))) {
        note_repeat(state, item, "is there already");
        return true;
    }
    if (state->all.kind == &rule_items) {
        if (namesake)
            note(state, item, "differs from an earlier rule of that name; both are kept");
        else if (alike)
            note(state, item,
                 arena_printf(arena, "does the same as '%s'; both are kept",
                              item_name(&state->all, alike->value)));
        return false;
    }
    if (namesake && state->all.kind == &entry_items) {
        join_entries(state, namesake, item);
    } else if (namesake) {
        state->repeats++;
        note(state, item,
             arena_printf(arena, "is there already, and stays %s",
                          yaml_inline(arena, namesake->value)));
    }
    return namesake != NULL;
}

static void add_file(combiner *state, item_list items)
{
    size_t first = state->joined.count;
    state->repeats = 0;
    for (size_t i = 0; i < items.count; i++) {
        if (absorb(state, &items.at[i]))
            continue;
        list_item *kept = &state->joined.at[state->joined.count++];
        *kept = items.at[i];
        if (state->all.kind == &entry_items)
            remember(state, kept);
    }
    /* Twins within one file of rules or categories are its owner's business. */
    for (size_t i = first; state->all.kind != &entry_items && i < state->joined.count; i++)
        remember(state, &state->joined.at[i]);
    size_t added = state->joined.count - first;
    const char *repeats = arena_printf(state->job->arena, "; %zu more %s there already",
                                       state->repeats, state->repeats == 1 ? "was" : "were");
    job_note(state->job, "took %zu %s%s", added,
             added == 1 ? state->all.kind->noun : state->all.kind->key,
             state->repeats ? repeats : "");
}

/* The first file's settings, then what only the others have, for the latest of their versions. */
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
    state.by_identity = state.by_hash = state.by_alias = lookup_in(arena);
    node *head = join_heads(&state.all);
    size_t frame = collections_settle(&state.all, head, 0);
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += state.all.files[i].items.count;
    state.joined.at = NEW_ARRAY(arena, list_item, total);
    for (size_t i = 0; i < count; i++) {
        job->file = names[i];
        add_file(&state, state.all.files[i].items);
    }
    job->file = NULL;
    if (state.all.kind == &category_items)
        EACH (sentence, categories_make_unique(arena, state.joined))
            job_note(job, "%s", sentence->text);
    return collections_assemble(&state.all, head, state.joined, frame);
}
