/* Tidies an autocomplete list. */
#include "base/unicode.h"
#include "formats/autocomplete/autocomplete.h"
#include "mapi/recipient.h"
#include "ops/items/route.h"
#include "ops/tidy/entry_steps.h"
#include "tree/exact_document.h"

#include <stdlib.h>

typedef struct entry_tidying {
    tidying *tidying;
    arena *scratch; /* for the work on one entry */
    tidy_list list;
    node *removed;
} entry_tidying;

static int64_t weight_of(const tidy_item *entry)
{
    return map_integer(entry->value, "weight", DEFAULT_WEIGHT);
}

static const char *label_of(const entry_tidying *state, const node *entry)
{
    return text_excerpt(state->scratch, state->list.kind->name(entry));
}

static void remove_entry(entry_tidying *state, tidy_item *entry, const char *reason)
{
    list_change(state->tidying, "%s: removed, as %s", label_of(state, entry->value), reason);
    list_add(state->removed, entry->value);
    entry->value = NULL;
}

static void drop_named_entries(entry_tidying *state, drop_pattern_vector *patterns)
{
    for (size_t i = 0; i < state->list.count; i++) {
        tidy_item *entry = &state->list.items[i];
        const drop_pattern *match = match_patterns(state->scratch, patterns, entry->value);
        if (match)
            remove_entry(state, entry, arena_printf(state->scratch, "it matches %s", match->given));
        else if (state->tidying->drop_exchange && map_get(entry->value, "exchange"))
            remove_entry(state, entry, "it is an Exchange entry");
        arena_reset(state->scratch);
    }
    for (size_t i = 0; i < patterns->count; i++)
        if (!patterns->items[i].has_matched)
            add_remark(state->tidying, SEVERITY_WARNING, "--drop '%s' matches no entry",
                       patterns->items[i].given);
    tidy_list_settle(&state->list);
}

static list_item as_list_item(const entry_tidying *state, const tidy_item *entry)
{
    list_item item = {.value = entry->value, .record = entry->record};
    state->list.kind->identify(state->scratch, &item);
    return item;
}

static void absorb(entry_tidying *state, tidy_item *first, tidy_item *repeat)
{
    list_item kept = as_list_item(state, first);
    list_item later = as_list_item(state, repeat);
    overlap joint = state->list.kind->resolve_overlap(state->scratch, &later, &kept, &kept);
    list_change(state->tidying, "%s: joined, as it %s", label_of(state, joint.subject), joint.note);
    first->value = kept.value;
    first->record = kept.record;
    repeat->value = NULL;
}

static void join_duplicates(entry_tidying *state)
{
    arena *arena = job_scratch(state->tidying->job);
    lookup firsts = lookup_in(arena);
    lookup identities = lookup_in(arena);
    size_t namesakes = 0;
    for (size_t i = 0; i < state->list.count; i++) {
        tidy_item *entry = &state->list.items[i];
        arena_reset(state->scratch);
        list_item item = as_list_item(state, entry);
        /* Nothing tells whether two groups without an id are the same. */
        if (is_known_by_id(entry->value) && !item.route)
            continue;
        const uint64_t key[] = {item.identity, item.route};
        void **first = lookup_place(&firsts, arena_bytes(arena, span_of(key, sizeof key)));
        if (*first) {
            absorb(state, *first, entry);
            continue;
        }
        *first = entry;
        namesakes += map_get(entry->value, "address") &&
                     !lookup_add(&identities, arena_bytes(arena, span_of(key, sizeof *key)));
    }
    if (namesakes)
        add_remark(state->tidying, SEVERITY_NOTE,
                   "entries that share an address but not an Exchange name are not joined, as mail "
                   "to them may go different ways (%zu); `migrate --smtp` makes them alike",
                   namesakes);
    arena_free(arena);
    tidy_list_settle(&state->list);
}

static int compare_weights(const void *left, const void *right)
{
    const tidy_item *a = *(tidy_item *const *)left;
    const tidy_item *b = *(tidy_item *const *)right;
    if (weight_of(a) != weight_of(b))
        return weight_of(a) > weight_of(b) ? -1 : 1;
    return a->place < b->place ? -1 : 1;
}

static void drop_light_entries(entry_tidying *state)
{
    const tidying *tidying = state->tidying;
    size_t count = tidying->min_weight || tidying->keep ? state->list.count : 0;
    tidy_item **ranked = NEW_ARRAY(tidying->job->arena, tidy_item *, count);
    for (size_t i = 0; i < count; i++)
        ranked[i] = &state->list.items[i];
    qsort((void *)ranked, count, sizeof(tidy_item *), compare_weights);
    for (size_t i = 0; i < count; i++) {
        long long weight = weight_of(ranked[i]);
        if (tidying->min_weight && weight < tidying->min_weight)
            remove_entry(state, ranked[i],
                         arena_printf(state->scratch, "its weight is only %lld", weight));
        else if (tidying->keep && (int64_t)i >= tidying->keep)
            remove_entry(state, ranked[i],
                         arena_printf(state->scratch, "it is number %zu by weight", i + 1));
        arena_reset(state->scratch);
    }
    tidy_list_settle(&state->list);
}

/* A file that was not sorted by weight keeps its order. `rows` has the old row of each entry. */
static void renumber_rows(arena *arena, const tidy_list *list, const node *rows)
{
    size_t *row_of = NEW_ARRAY(arena, size_t, rows->count);
    size_t *kept_before = NEW_ARRAY(arena, size_t, rows->count + 1);
    size_t place = 0;
    EACH (row, rows)
        row_of[place++] = (size_t)node_integer(row, 0) % rows->count;
    for (size_t i = 0; i < list->count; i++)
        kept_before[row_of[list->items[i].place] + 1] = 1;
    for (size_t row = 1; row < rows->count; row++)
        kept_before[row] += kept_before[row - 1];
    node *renumbered = list_new(arena);
    for (size_t i = 0; i < list->count; i++)
        list_add(renumbered,
                 integer_new(arena, (int64_t)kept_before[row_of[list->items[i].place]]));
    node *exact = map_get(list->document, "exact");
    map_put_filled(exact, "rows", renumbered);
    exact_mark_unedited(arena, list->document, exact);
}

/* The evidence of an entry whose name lost its quotes is made anew, since it is still the same
 * recipient. That of the others stays, so that a stale Exchange name is still noticed. */
static void renew_evidence(job *job, const tidy_list *list, const bool *is_renamed)
{
    node *exact = map_get(list->document, "exact");
    if (!map_get(exact, EVIDENCE_KEY))
        return;
    node *others = map_new(job->arena);
    node *entries = map_put(others, list->kind->key, list_new(job->arena));
    for (size_t i = 0; i < list->count; i++)
        if (!is_renamed[list->items[i].place])
            list_add(entries, node_alias(job->arena, list->items[i].value));
    autocomplete_record_evidence(job, others, exact);
    autocomplete_record_evidence(job, list->document, exact);
}

void tidy_entries(tidying *tidying, node *document)
{
    job *job = tidying->job;
    drop_pattern_vector patterns = drop_patterns_of(tidying);
    entry_tidying state = {tidying, job_scratch(job),
                           tidy_list_of(job, &autocomplete_format, document), list_new(job->arena)};
    size_t count = state.list.count;
    node *exact = map_get(document, "exact");
    bool has_rows =
        count && node_count(map_get(exact, "rows")) == count && exact_is_unedited(document);

    bool *is_renamed = NEW_ARRAY(job->arena, bool, count);
    for (size_t i = 0; i < count; i++)
        is_renamed[i] = strip_quotes(tidying, document, &state.list.items[i]);
    drop_named_entries(&state, &patterns);
    join_duplicates(&state);
    drop_light_entries(&state);
    if (!tidying->changes.count)
        return;

    tidying->has_removed_entries = state.removed->count > 0;
    if (tidying->has_removed_entries)
        clear_scraps(tidying, &state.list, state.removed);
    tidy_list_store_records(job->arena, &state.list);
    renew_evidence(job, &state.list, is_renamed);
    const node *rows = map_remove(exact, "rows");
    if (has_rows)
        renumber_rows(job->arena, &state.list, rows);
}
