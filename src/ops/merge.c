#include "ops/merge.h"

#include "base/unicode.h"
#include "formats/outlook_year.h"
#include "ops/alignment.h"
#include "ops/items/item_kind.h"
#include "ops/merge_values.h"
#include "text/yaml_text.h"

typedef struct merger {
    job *job;
    collections all;
    VECTOR(list_item) merged;
    size_t default_side;      /* whose default item the result has */
    const node *default_item; /* in `merged`, or NULL */
} merger;

static void conflict(merger *state, const node *item, const char *what)
{
    state->job->findings = true;
    if (item)
        job_warning(state->job, "conflict in %s '%s': %s", state->all.kind->noun,
                    state->all.kind->name(item), what);
    else
        job_warning(state->job, "conflict: %s", what);
}

static const char *shown(arena *arena, const node *value)
{
    return value ? yaml_inline(arena, value) : "nothing";
}

static void report_clashes(merger *state, const node *item, const clash_vector *clashes,
                           const char *outcome)
{
    arena *arena = state->job->arena;
    for (size_t i = 0; i < clashes->count; i++) {
        const clash *next = &clashes->items[i];
        conflict(state, item,
                 arena_printf(arena, "%s%sours has %s, theirs has %s; %s", next->path,
                              *next->path ? ": " : "", shown(arena, next->ours),
                              shown(arena, next->theirs), outcome));
    }
}

static void keep(merger *state, const list_item *item)
{
    *PUSH(&state->merged) = *item;
}

static void keep_both(merger *state, const aligned *row, const clash_vector *clashes)
{
    list_item copy = *row->theirs;
    copy.value = node_copy(state->job->arena, copy.value);
    const char *outcome = state->all.kind->keep_both(state->job->arena, &copy);
    report_clashes(state, row->ours->value, clashes, outcome);
    keep(state, row->ours);
    keep(state, &copy);
}

static void merge_item(merger *state, const aligned *row)
{
    arena *arena = state->job->arena;
    const node *base = row->base ? row->base->value : NULL;
    if (node_equal(arena, row->ours->value, row->theirs->value)) {
        keep(state, row->ours->rebound ? row->theirs : row->ours);
        return;
    }
    const item_kind *kind = state->all.kind;
    value_merger values = {VECTOR_IN(arena), kind->is_exclusive};
    list_item merged = *row->ours;
    if (!base && kind->new_items_are_whole) {
        *PUSH(&values.clashes) = (clash){"added by both", row->ours->value, row->theirs->value};
    } else {
        node *ours = node_copy(arena, row->ours->value);
        node *theirs = kind->reconcile ? node_copy(arena, row->theirs->value) : row->theirs->value;
        if (kind->reconcile)
            kind->reconcile(arena, base, ours, theirs);
        merged.value = merge_values(&values, "", base, ours, theirs);
    }
    if (values.clashes.count)
        keep_both(state, row, &values.clashes);
    else
        keep(state, node_equal(arena, merged.value, row->theirs->value) ? row->theirs : &merged);
}

static bool was_edited(const merger *state, const list_item *base, const list_item *item)
{
    const char *ignored = state->all.kind->volatile_key;
    if (!ignored)
        return !node_equal(state->job->arena, base->value, item->value);
    return base->hash - node_hash_with_key(map_get(base->value, ignored)) !=
           item->hash - node_hash_with_key(map_get(item->value, ignored));
}

static bool is_default(const merger *state, size_t side, const list_item *item)
{
    const item_kind *kind = state->all.kind;
    return kind->default_key && item &&
           text_equal_any_case(map_text(state->all.files[side].head, kind->default_key, NULL),
                               kind->name(item->value));
}

static void merge_row(merger *state, const aligned *row)
{
    arena *arena = state->job->arena;
    const list_item *only = row->ours ? row->ours : row->theirs;
    if (row->ours && row->theirs) {
        merge_item(state, row);
        if (row->moved_apart && state->all.kind->order == ORDER_MATTERS)
            conflict(state, only->value,
                     arena_printf(arena,
                                  "ours moved it to place %td, theirs to place %td; it stands as "
                                  "in ours, so check the order",
                                  row->ours - state->all.files[MERGE_OURS].items.items + 1,
                                  row->theirs - state->all.files[MERGE_THEIRS].items.items + 1));
    } else if (only && !row->base) {
        keep(state, only);
    } else if (only && was_edited(state, row->base, only)) {
        conflict(state, only->value,
                 arena_printf(
                     arena,
                     "%s deleted it, %s changed it to %s; it is kept, so delete it if it should go",
                     row->ours ? "theirs" : "ours", row->ours ? "ours" : "theirs",
                     shown(arena, only->value)));
        keep(state, only);
    } else if (only && is_default(state, row->ours ? MERGE_OURS : MERGE_THEIRS, only) &&
               !is_default(state, MERGE_BASE, row->base)) {
        conflict(
            state, only->value,
            arena_printf(
                arena,
                "%s deleted it, %s made it the default; it is kept, so delete it if it should go",
                row->ours ? "theirs" : "ours", row->ours ? "ours" : "theirs"));
        keep(state, only);
    }
}

/* Reports a conflict when each side gave the same identity to a different item. */
static void check_new_identity(merger *state, const aligned *row, lookup *taken)
{
    const list_item *const sides[] = {row->ours, row->theirs};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        if (!sides[i] || (row->base && row->base->identity == sides[i]->identity) ||
            (sides[1 - i] && sides[1 - i]->identity == sides[i]->identity))
            continue;
        span identity = span_of(&sides[i]->identity, sizeof sides[i]->identity);
        lookup_add(&taken[i], identity);
        if (lookup_get(&taken[1 - i], identity))
            conflict(state, sides[i]->value, state->all.kind->identity_clash);
    }
}

static void merge_rows(merger *state)
{
    const collection *files = state->all.files;
    lookup taken[] = {lookup_in(state->job->arena), lookup_in(state->job->arena)};
    for (const aligned *row =
             align_lists(state->job->arena, files[MERGE_BASE].items, files[MERGE_OURS].items,
                         files[MERGE_THEIRS].items, state->all.kind->pairing);
         row; row = row->next) {
        size_t place = state->merged.count;
        merge_row(state, row);
        if (state->all.kind->identity_clash)
            check_new_identity(state, row, taken);
        const list_item *item = state->default_side == MERGE_OURS ? row->ours : row->theirs;
        if (place < state->merged.count && !state->default_item &&
            is_default(state, state->default_side, item))
            state->default_item = state->merged.items[place].value;
    }
}

/* The head refers to the default item by name, so it is updated when that item was renamed. */
static void follow_default(merger *state, node *head)
{
    const item_kind *kind = state->all.kind;
    const char *name = kind->name(state->default_item);
    if (!text_equal_any_case(name, map_text(head, kind->default_key, "")))
        map_set(head, kind->default_key, text_new(state->job->arena, name));
}

static item_list merge_items(merger *state, node *head)
{
    arena *arena = state->job->arena;
    const item_kind *kind = state->all.kind;
    const node *our_head = state->all.files[MERGE_OURS].head;
    bool has_their_default =
        kind->default_key &&
        !node_equal(arena, map_get(head, kind->default_key), map_get(our_head, kind->default_key));
    state->default_side = has_their_default ? MERGE_THEIRS : MERGE_OURS;
    merge_rows(state);
    item_list items = {state->merged.items, state->merged.count};
    if (kind->make_unique)
        EACH (sentence, kind->make_unique(arena, items))
            conflict(state, NULL, sentence->text);
    if (state->default_item)
        follow_default(state, head);
    return items;
}

static node *merge_heads(merger *state, bool for_later_version)
{
    arena *arena = state->job->arena;
    const node *base = state->all.files[MERGE_BASE].head;
    node *ours = node_copy(arena, state->all.files[MERGE_OURS].head);
    node *theirs = node_copy(arena, state->all.files[MERGE_THEIRS].head);
    /* If the sides changed to different versions of Outlook, the later one is used, since it can
     * hold what both have. */
    int64_t was = map_integer(base, "outlook", 0);
    int64_t our_year = map_integer(ours, "outlook", was);
    int64_t their_year = map_integer(theirs, "outlook", was);
    if (for_later_version || (our_year != was && their_year != was)) {
        int64_t later = outlook_year(our_year) > outlook_year(their_year) ? our_year : their_year;
        map_set(ours, "outlook", integer_new(arena, later));
        map_set(theirs, "outlook", integer_new(arena, later));
    }
    value_merger values = {VECTOR_IN(arena)};
    node *head = merge_values(&values, "", base, ours, theirs);
    report_clashes(state, NULL, &values.clashes,
                   "the result has ours, or theirs where ours has nothing, so check it");
    return head;
}

static node *merge_once(job *job, const format *format, node *const documents[MERGE_SIDES],
                        bool for_later_version)
{
    arena *arena = job->arena;
    merger state = {job, collections_open(arena, format, documents, MERGE_SIDES, true),
                    VECTOR_IN(arena)};
    node *head = merge_heads(&state, for_later_version);
    size_t exact_file = collections_settle(&state.all, head, MERGE_OURS);
    for (size_t i = 0; i < state.all.rebindings.count; i++) {
        const rebinding *next = &state.all.rebindings.items[i];
        job_note(job, "the %s '%s' was rebound; the rules of both sides follow it", next->noun,
                 text_excerpt(arena, next->name));
    }
    item_list items = state.all.kind ? merge_items(&state, head) : (item_list){0};
    return collections_assemble(&state.all, head, items, exact_file);
}

/* Returns the number of messages that encoding the document would give, or SIZE_MAX if it would
 * fail. */
static size_t count_encoding_warnings(job *job, const format *format, const format_options *options,
                                      const node *document)
{
    job_state mark = job_mark(job);
    node *copy = node_copy(job->arena, document);
    shape_conform(job, copy, format->shape);
    format_encode(job, format, options, copy);
    size_t count =
        job_failed_since(job, mark) ? SIZE_MAX : job->diagnostics.count - mark.diagnostic_count;
    job_rewind(job, mark);
    return count;
}

node *merge_documents(job *job, const format *format, const format_options *options,
                      node *const documents[MERGE_SIDES])
{
    job_state mark = job_mark(job);
    node *merged = merge_once(job, format, documents, false);
    int64_t our_year = map_integer(documents[MERGE_OURS], "outlook", 0);
    int64_t their_year = map_integer(documents[MERGE_THEIRS], "outlook", 0);
    if (our_year == their_year)
        return merged;
    bool ours_is_older = outlook_year(our_year) < outlook_year(their_year);
    int64_t older = ours_is_older ? our_year : their_year;
    if (map_integer(merged, "outlook", 0) != older ||
        count_encoding_warnings(job, format, options, merged) <=
            count_encoding_warnings(job, format, options,
                                    documents[ours_is_older ? MERGE_OURS : MERGE_THEIRS]))
        return merged;
    job_rewind(job, mark);
    job->findings = true;
    job_warning(job,
                "conflict: %s went back to Outlook %lld, which cannot hold what %s changed; the "
                "result stays for Outlook %lld, and `encode --outlook` converts it",
                ours_is_older ? "ours" : "theirs", (long long)older,
                ours_is_older ? "theirs" : "ours",
                (long long)(ours_is_older ? their_year : our_year));
    return merge_once(job, format, documents, true);
}
