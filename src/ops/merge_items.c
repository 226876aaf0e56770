#include "ops/merge_items.h"

#include "base/unicode.h"
#include "base/workspace.h"
#include "formats/outlook_year.h"
#include "ops/alignment.h"
#include "ops/merge_check.h"
#include "ops/merge_values.h"
#include "text/yaml_text.h"

/* Where an item of the result came from. */
typedef struct source {
    const aligned *row;
    bool is_blend;    /* it has edits of both sides */
    bool is_reported; /* it is in a conflict already */
    bool falls_apart; /* it is a blend that must make way for the two sides' items */
} source;

typedef struct merger {
    job *job;
    collections all;
    VECTOR(list_item) merged;
    VECTOR(source) sources;   /* one for each of `merged` */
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
    arena *arena = state->all.scratch;
    for (size_t i = 0; i < clashes->count; i++) {
        const clash *next = &clashes->items[i];
        conflict(state, item,
                 arena_printf(arena, "%s%sours has %s, theirs has %s; %s", next->path,
                              *next->path ? ": " : "", shown(arena, next->ours),
                              shown(arena, next->theirs), outcome));
    }
}

static source *keep(merger *state, const aligned *row, const list_item *item)
{
    *PUSH(&state->merged) = *item;
    source *added = PUSH(&state->sources);
    *added = (source){row};
    return added;
}

/* Returns what to tell the user. */
static const char *keep_both(merger *state, const aligned *row)
{
    list_item copy = *row->theirs;
    copy.value = node_copy(state->job->arena, copy.value);
    const char *outcome = state->all.kind->keep_both(state->job->arena, &copy);
    keep(state, row, row->ours)->is_reported = true;
    keep(state, row, &copy)->is_reported = true;
    return outcome;
}

/* `outcome` says what the result has. */
static void report_new_fault(merger *state, const node *item, const char *fault,
                             const char *outcome)
{
    conflict(
        state, item,
        arena_printf(state->all.scratch, "with the changes of both sides, %s; %s", fault, outcome));
}

static void keep_blend(merger *state, const aligned *row, const node *value)
{
    const item_kind *kind = state->all.kind;
    blend blend = {row->ours->value, row->theirs->value, value};
    const char *fault = kind->judge_blend ? kind->judge_blend(state->all.scratch, &blend) : NULL;
    if (fault) {
        report_new_fault(state, row->ours->value, fault, keep_both(state, row));
        return;
    }
    list_item merged = *row->ours;
    merged.value = node_copy(state->job->arena, value);
    keep(state, row, &merged)->is_blend = true;
}

static void merge_item(merger *state, const aligned *row)
{
    arena *scratch = state->all.scratch;
    const node *base = row->base ? row->base->value : NULL;
    if (node_equal(scratch, row->ours->value, row->theirs->value)) {
        keep(state, row, row->ours->rebound ? row->theirs : row->ours);
        return;
    }
    const item_kind *kind = state->all.kind;
    value_merger values = {VECTOR_IN(scratch), kind->is_exclusive};
    const node *merged = NULL;
    if (!base && kind->new_items_are_whole) {
        *PUSH(&values.clashes) = (clash){"added by both", row->ours->value, row->theirs->value};
    } else {
        node *ours = node_copy(scratch, row->ours->value);
        node *theirs = node_copy(scratch, row->theirs->value);
        if (kind->reconcile)
            kind->reconcile(scratch, base, ours, theirs);
        merged = merge_values(&values, "", base, ours, theirs);
    }
    if (values.clashes.count) {
        report_clashes(state, row->ours->value, &values.clashes, keep_both(state, row));
    } else if (node_equal(scratch, merged, row->theirs->value)) {
        keep(state, row, row->theirs);
    } else if (node_equal(scratch, merged, row->ours->value)) {
        keep(state, row, row->ours);
    } else {
        keep_blend(state, row, merged);
    }
}

static bool was_edited(const merger *state, const list_item *base, const list_item *item)
{
    const char *ignored = state->all.kind->volatile_key;
    if (!ignored)
        return !node_equal(state->all.scratch, base->value, item->value);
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
    arena *arena = state->all.scratch;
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
        keep(state, row, only);
    } else if (only && was_edited(state, row->base, only)) {
        conflict(state, only->value,
                 arena_printf(
                     arena,
                     "%s deleted it, %s changed it to %s; it is kept, so delete it if it should go",
                     row->ours ? "theirs" : "ours", row->ours ? "ours" : "theirs",
                     shown(arena, only->value)));
        keep(state, row, only);
    } else if (only && is_default(state, row->ours ? MERGE_OURS : MERGE_THEIRS, only) &&
               !is_default(state, MERGE_BASE, row->base)) {
        conflict(
            state, only->value,
            arena_printf(
                arena,
                "%s deleted it, %s made it the default; it is kept, so delete it if it should go",
                row->ours ? "theirs" : "ours", row->ours ? "ours" : "theirs"));
        keep(state, row, only);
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
        if (lookup_get(&taken[1 - i], identity)) {
            conflict(state, sides[i]->value, state->all.kind->identity_clash);
            state->sources.items[state->sources.count - 1].is_reported = true;
        }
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
        arena_reset(state->all.scratch);
    }
}

static uint32_t number_in(const merger *state, size_t side, const list_item *item)
{
    return item ? (uint32_t)(item - state->all.files[side].items.items) + 1 : 0;
}

static const node *version_of(const list_item *item, const node *merged)
{
    return !item ? NULL : node_hash(item->value) == node_hash(merged) ? merged : item->value;
}

static void add_order_faults(const merger *state, size_t side, new_finding_vector *found)
{
    arena *scratch = state->all.scratch;
    item_list items = state->all.files[side].items;
    item_fate *fates = NEW_ARRAY(scratch, item_fate, items.count);
    for (size_t i = 0; i < items.count; i++)
        fates[i].own = items.items[i].value;
    /* Of the two versions that a conflict leaves, the first is the one in force. */
    for (size_t place = state->merged.count; place-- > 0;) {
        const aligned *row = state->sources.items[place].row;
        const list_item *own = side == MERGE_OURS ? row->ours : row->theirs;
        const list_item *other = side == MERGE_OURS ? row->theirs : row->ours;
        const node *merged = state->merged.items[place].value;
        if (own)
            fates[own - items.items] =
                (item_fate){version_of(own, merged), merged, version_of(other, merged), place};
    }
    state->all.kind->judge_order(scratch, fates, items.count);
    for (size_t i = 0; i < items.count; i++)
        if (fates[i].fault)
            *PUSH(found) = (new_finding){fates[i].place + 1, 0,
                                         arena_text(found->arena, span_of_text(fates[i].fault))};
    arena_reset(scratch);
}

static new_finding_vector find_new_faults(const merger *state, const merge_checker *checker,
                                          const node *head)
{
    arena *arena = state->job->arena;
    item_list items = {state->merged.items, state->merged.count};
    item_origin *origins = NEW_ARRAY(arena, item_origin, items.count);
    for (size_t i = 0; i < items.count; i++) {
        const aligned *row = state->sources.items[i].row;
        origins[i] = (item_origin){
            {number_in(state, MERGE_OURS, row->ours), number_in(state, MERGE_THEIRS, row->theirs)}};
    }
    new_finding_vector in_order = VECTOR_IN(arena);
    for (size_t side = MERGE_OURS; state->all.kind->judge_order && side <= MERGE_THEIRS; side++)
        add_order_faults(state, side, &in_order);
    new_finding_vector found =
        merge_check_result(checker, collections_preview(&state->all, arena, head, items), origins);
    for (size_t i = 0; i < in_order.count; i++)
        *PUSH(&found) = in_order.items[i];
    return found;
}

/* A blend that has a part in the fault is marked to fall apart. */
static void report_finding(merger *state, const new_finding *found)
{
    source *own = found->number ? &state->sources.items[found->number - 1] : NULL;
    source *other = found->cause ? &state->sources.items[found->cause - 1] : NULL;
    if (own && own->is_reported)
        return;
    if (own)
        own->falls_apart = own->is_blend;
    if (other)
        other->falls_apart = other->is_blend;
    bool is_undone = (own && own->is_blend) || (other && other->is_blend);
    report_new_fault(state, own ? state->merged.items[found->number - 1].value : NULL, found->text,
                     is_undone ? "so they are kept apart" : "the result has them all, so check it");
    arena_reset(state->all.scratch);
}

static void check_result(merger *state, const merge_checker *checker, const node *head)
{
    workspace checking = workspace_open(state->job);
    new_finding_vector found = find_new_faults(state, checker, head);
    for (size_t i = 0; i < found.count; i++)
        report_finding(state, &found.items[i]);
    workspace_close(&checking);
    if (!found.count)
        return;
    merger before = *state;
    state->merged.items = NULL;
    state->sources.items = NULL;
    state->merged.count = state->merged.capacity = state->sources.count = state->sources.capacity =
        0;
    for (size_t i = 0; i < before.merged.count; i++) {
        const source *next = &before.sources.items[i];
        if (next->falls_apart)
            conflict(state, next->row->ours->value, keep_both(state, next->row));
        else
            keep(state, next->row, &before.merged.items[i]);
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

static item_list merge_items(merger *state, const merge_checker *checker, node *head)
{
    arena *arena = state->job->arena;
    const item_kind *kind = state->all.kind;
    const node *our_head = state->all.files[MERGE_OURS].head;
    bool has_their_default =
        kind->default_key &&
        !node_equal(arena, map_get(head, kind->default_key), map_get(our_head, kind->default_key));
    state->default_side = has_their_default ? MERGE_THEIRS : MERGE_OURS;
    merge_rows(state);
    if (checker)
        check_result(state, checker, head);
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

static void note_rebindings(const merger *state)
{
    arena *scratch = state->all.scratch;
    for (size_t i = 0; i < state->all.rebindings.count; i++) {
        const rebinding *next = &state->all.rebindings.items[i];
        const char *name = text_excerpt(scratch, next->old_name);
        if (next->kind == NAME_REBOUND)
            job_note(state->job, "the %s '%s' was rebound; the rules of both sides follow it",
                     next->noun, name);
        else if (next->kind == NAME_REPLACED)
            job_note(state->job,
                     "the %s '%s' is now called '%s', and is still the same %s; the rules of both "
                     "sides follow it",
                     next->noun, name, text_excerpt(scratch, next->name), next->noun);
        arena_reset(scratch);
    }
}

node *merge_once(job *job, const format *format, const format_options *options,
                 node *const documents[MERGE_SIDES], bool for_later_version)
{
    arena *arena = job->arena;
    merge_checker checker = {job, item_kind_of(format), options, lookup_in(arena)};
    bool is_checked = options && checker.kind && checker.kind->has_checks;
    if (is_checked) {
        merge_check_side(&checker, 0, documents[MERGE_OURS]);
        merge_check_side(&checker, 1, documents[MERGE_THEIRS]);
    }
    merger state = {job, collections_open(arena, format, documents, MERGE_SIDES, true),
                    VECTOR_IN(arena), VECTOR_IN(arena)};
    node *head = merge_heads(&state, for_later_version);
    size_t exact_file = collections_settle(&state.all, head, MERGE_OURS);
    note_rebindings(&state);
    item_list items =
        state.all.kind ? merge_items(&state, is_checked ? &checker : NULL, head) : (item_list){0};
    node *merged = collections_assemble(&state.all, head, items, exact_file);
    merge_check_unmark(merged);
    return merged;
}
