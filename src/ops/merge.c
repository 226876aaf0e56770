#include "ops/merge.h"

#include "base/unicode.h"
#include "mapi/recipient.h"
#include "ops/alignment.h"
#include "ops/collection.h"
#include "ops/merge_values.h"
#include "text/yaml_text.h"

#define THEIR_COPY " (conflict: theirs)"

typedef struct merger {
    job *work;
    collections all;
    writer merged; /* of list_item */
} merger;

static void conflict(merger *state, const node *item, const char *what)
{
    state->work->findings = true;
    if (item)
        job_warning(state->work, "conflict in %s '%s': %s", state->all.kind->noun,
                    item_name(&state->all, item), what);
    else
        job_warning(state->work, "conflict: %s", what);
}

static const char *shown(arena *pool, const node *value)
{
    return value ? yaml_inline(pool, value) : "nothing";
}

static void report_clashes(merger *state, const node *item, const writer *clashes,
                           const char *outcome)
{
    arena *pool = state->work->pool;
    for (size_t i = 0; i < ITEM_COUNT(clashes, clash); i++) {
        const clash *next = &ITEMS(clashes, clash)[i];
        conflict(state, item,
                 arena_printf(pool, "%s%sours has %s, theirs has %s; %s", next->path,
                              *next->path ? ": " : "", shown(pool, next->ours),
                              shown(pool, next->theirs), outcome));
    }
}

static void keep(merger *state, const list_item *item)
{
    *PUSH(&state->merged, list_item) = *item;
}

static void keep_both(merger *state, const aligned *row, const writer *clashes)
{
    arena *pool = state->work->pool;
    list_item copy = *row->theirs;
    copy.value = node_copy(pool, copy.value);
    const char *outcome = "the list has both entries, so delete one";
    if (state->all.kind != &entry_items) {
        const char *name = arena_printf(pool, "%s" THEIR_COPY, map_text(copy.value, "name", ""));
        map_set(copy.value, "name", text_new(pool, name));
        outcome = arena_printf(pool, "ours is kept and theirs follows it as '%s'%s, so delete one",
                               name, state->all.kind == &rule_items ? ", turned off" : "");
    }
    if (state->all.kind == &rule_items)
        map_set(copy.value, "enabled", boolean_new(pool, false));
    if (state->all.kind == &category_items) {
        map_remove(copy.value, "guid");
        map_remove(copy.value, "shortcut");
        copy.record = NULL;
    }
    report_clashes(state, row->ours->value, clashes, outcome);
    keep(state, row->ours);
    keep(state, &copy);
}

/* Their item, changed to agree with ours where a difference is not worth a conflict. */
static node *reconciled(merger *state, const aligned *row, node *ours)
{
    arena *pool = state->work->pool;
    node *theirs = node_copy(pool, row->theirs->value);
    const node *base = row->base ? row->base->value : NULL;
    const char *from_ours = state->all.kind == &entry_items ? "address" : "guid";
    if (!base && map_get(ours, from_ours))
        map_set(theirs, from_ours, node_copy(pool, map_get(ours, from_ours)));
    if (state->all.kind != &entry_items)
        return theirs;
    int64_t was = base ? map_integer(base, "weight", DEFAULT_WEIGHT) : INT64_MIN;
    int64_t our_weight = map_integer(ours, "weight", DEFAULT_WEIGHT);
    int64_t their_weight = map_integer(theirs, "weight", DEFAULT_WEIGHT);
    if (our_weight != was && their_weight != was && our_weight != their_weight) {
        int64_t higher = our_weight > their_weight ? our_weight : their_weight;
        map_set(ours, "weight", integer_new(pool, higher));
        map_set(theirs, "weight", integer_new(pool, higher));
    }
    return theirs;
}

static void merge_item(merger *state, const aligned *row)
{
    arena *pool = state->work->pool;
    const node *base = row->base ? row->base->value : NULL;
    if (node_equal(pool, row->ours->value, row->theirs->value)) {
        keep(state, row->ours->rebound ? row->theirs : row->ours);
        return;
    }
    writer clashes = writer_in(pool);
    list_item merged = *row->ours;
    if (!base && state->all.kind == &rule_items) {
        /* The conditions of two new rules together would be a rule that nobody wrote. */
        *PUSH(&clashes, clash) = (clash){"added by both", row->ours->value, row->theirs->value};
    } else {
        node *ours = node_copy(pool, row->ours->value);
        const node *theirs = reconciled(state, row, ours);
        merged.value = merge_values(&clashes, "", base, ours, theirs);
    }
    if (clashes.size)
        keep_both(state, row, &clashes);
    else
        keep(state, node_equal(pool, merged.value, row->theirs->value) ? row->theirs : &merged);
}

/* Outlook changes a weight with every mail, so that is no edit. */
static bool was_edited(const merger *state, const list_item *base, const list_item *item)
{
    if (state->all.kind != &entry_items)
        return !node_equal(state->work->pool, base->value, item->value);
    return base->hash - node_hash_with_key(map_get(base->value, "weight")) !=
           item->hash - node_hash_with_key(map_get(item->value, "weight"));
}

static void merge_row(merger *state, const aligned *row)
{
    arena *pool = state->work->pool;
    const list_item *only = row->ours ? row->ours : row->theirs;
    if (row->ours && row->theirs) {
        merge_item(state, row);
        if (row->moved_apart && state->all.kind == &rule_items)
            conflict(state, only->value,
                     arena_printf(pool,
                                  "ours moved it to place %td, theirs to place %td; it stands as "
                                  "in ours, so check the order",
                                  row->ours - state->all.files[MERGE_OURS].items.at + 1,
                                  row->theirs - state->all.files[MERGE_THEIRS].items.at + 1));
    } else if (only && !row->base) {
        keep(state, only);
    } else if (only && was_edited(state, row->base, only)) {
        conflict(state, only->value,
                 arena_printf(
                     pool,
                     "%s deleted it, %s changed it to %s; it is kept, so delete it if it should go",
                     row->ours ? "theirs" : "ours", row->ours ? "ours" : "theirs",
                     shown(pool, only->value)));
        keep(state, only);
    }
}

static node *merge_heads(merger *state)
{
    arena *pool = state->work->pool;
    const node *base = state->all.files[MERGE_BASE].head;
    node *ours = node_copy(pool, state->all.files[MERGE_OURS].head);
    node *theirs = node_copy(pool, state->all.files[MERGE_THEIRS].head);
    /* When each went to another version, the later can hold what both have. */
    int64_t was = map_integer(base, "outlook", 0);
    int64_t our_year = map_integer(ours, "outlook", was);
    int64_t their_year = map_integer(theirs, "outlook", was);
    if (our_year != was && their_year != was) {
        int64_t later = outlook_year(our_year) > outlook_year(their_year) ? our_year : their_year;
        map_set(ours, "outlook", integer_new(pool, later));
        map_set(theirs, "outlook", integer_new(pool, later));
    }
    writer clashes = writer_in(pool);
    node *head = merge_values(&clashes, "", base, ours, theirs);
    report_clashes(state, NULL, &clashes,
                   "the result has ours, or theirs where ours has nothing, so check it");
    return head;
}

node *merge_documents(job *work, const format *kind, node *const documents[MERGE_SIDES])
{
    arena *pool = work->pool;
    merger state = {work, collections_open(pool, kind, documents, MERGE_SIDES, true),
                    writer_in(pool)};
    const collection *files = state.all.files;
    node *head = merge_heads(&state);
    size_t frame = collections_settle(&state.all, head, MERGE_OURS);
    for (size_t i = 0; i < ITEM_COUNT(&state.all.rebindings, rebinding); i++) {
        const rebinding *next = &ITEMS(&state.all.rebindings, rebinding)[i];
        job_note(work, "the %s '%s' was rebound; the rules of both sides follow it",
                 binding_kinds[next->table].noun, text_excerpt(pool, next->name));
    }
    if (state.all.kind)
        for (const aligned *row =
                 align_lists(pool, files[MERGE_BASE].items, files[MERGE_OURS].items,
                             files[MERGE_THEIRS].items, state.all.kind->pairing);
             row; row = row->next)
            merge_row(&state, row);
    item_list items = {ITEMS(&state.merged, list_item), ITEM_COUNT(&state.merged, list_item)};
    if (state.all.kind == &category_items)
        EACH (sentence, categories_make_unique(pool, items))
            conflict(&state, NULL, sentence->text);
    return collections_assemble(&state.all, head, items, frame);
}
