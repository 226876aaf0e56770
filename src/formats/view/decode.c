#include "formats/view/codec.h"
#include "tree/exact_document.h"

enum {
    COLUMN_SIZE = 36 /* the size of the smallest column */
};

typedef struct header {
    uint32_t sort_order, column_count, sort_index, group_count, group_orders;
} header;

static header read_header(view_decoder *state)
{
    reader *in = &state->in;
    header header;
    read_reserved(state, 8);
    if (read_u32(in) != VIEW_VERSION)
        reader_fail(in, 8, "the version is not 8, as that of a view is");
    header.sort_order = read_u32(in);
    read_reserved(state, 4);
    header.column_count = read_count(in, COLUMN_SIZE);
    header.sort_index = read_u32(in);
    header.group_count = read_u32(in);
    header.group_orders = read_u32(in);
    uint32_t groups = header.column_count ? header.column_count - 1 : 0;
    groups = header.group_count < groups ? header.group_count : groups;
    uint32_t unused = groups < GROUP_ORDER_BITS ? header.group_orders >> groups << groups : 0;
    junk_keep(&state->junk, unused, 0, 4);
    read_reserved(state, 24);
    return header;
}

/* Stores each column's record for `exact` in `items`. Returns false after an error. */
static bool decode_columns(view_decoder *state, uint32_t count, node *columns, exact_item *items)
{
    arena *arena = state->job->arena;
    for (uint32_t i = 0; i < count; i++) {
        list_add(columns, column_decode(state));
        items[i].record = junk_store(arena, NULL, &state->junk);
        if (state->in.problem) {
            job_report_damage(state->job, &state->in,
                              arena_printf(arena, "column %u of %u", i + 1, count));
            return false;
        }
    }
    return true;
}

static bool decode_restriction(view_decoder *state, node *document)
{
    reader *in = &state->in;
    size_t left = reader_left(in);
    if (left >= CONDITION_SIZE)
        map_put(document, "restriction", condition_decode(state, 1));
    else if (left >= 4)
        job_report_offset(state->job, SEVERITY_WARNING, in->at,
                          "the last %zu bytes are too few for a restriction; if the view had one, "
                          "the file is cut off, so export it again",
                          left);
    if (in->problem)
        job_report_damage(state->job, in, "the restriction");
    return !in->problem;
}

static void describe_order(arena *arena, const header *header, node *document)
{
    uint32_t index = 0;
    bool is_sorted = header->sort_index != 0 || header->sort_order != ASCENDING;
    EACH (column, map_get(document, "columns")) {
        if (index > 0 && index <= header->group_count) {
            bool ascends = index <= GROUP_ORDER_BITS && header->group_orders >> (index - 1) & 1;
            put_word(arena, column, "group", order_words, ascends ? ASCENDING : DESCENDING);
            if (index > MAX_GROUPS)
                mark_unchecked(arena, column);
        }
        if (is_sorted && index == header->sort_index)
            put_word(arena, column, "sort", order_words, header->sort_order);
        index++;
    }
    if (is_sorted && header->sort_index >= header->column_count) {
        node *sort = map_put(document, "sort", map_new(arena));
        put_word(arena, sort, "by", sort_key_words, header->sort_index);
        put_word(arena, sort, "order", order_words, header->sort_order);
    }
    if (header->group_count && header->group_count >= header->column_count) {
        map_put_integer(arena, document, "group-count", header->group_count);
        mark_unchecked(arena, document);
    }
}

static void hide_blank_column(arena *arena, node *document)
{
    node *columns = map_get(document, "columns");
    node *first = node_first(columns);
    node *blank = blank_column_new(arena);
    if (map_get(first, "heading"))
        map_put_text(arena, blank, "heading", "");
    if (!first || !node_equal(arena, first, blank)) {
        map_put_boolean(arena, document, "blank-column", false);
        mark_unchecked(arena, document);
        return;
    }
    for (node *column = node_take_children(columns)->next, *next; column; column = next) {
        next = column->next;
        list_add(columns, column);
    }
}

static node *column_records(arena *arena, const node *columns, exact_item *items)
{
    size_t count = 0;
    EACH (column, columns) {
        node *record = items[count].record;
        items[count] = column_exact_item(arena, column);
        items[count++].record = record;
    }
    return exact_records(arena, arena, "for", items, count);
}

static node *condition_records(const view_decoder *state, const node *restriction)
{
    arena *arena = state->job->arena;
    exact_item_vector items = condition_exact_items(arena, restriction);
    size_t count = items.count;
    for (size_t i = 0; i < count; i++)
        items.items[i].record = state->records.items[i];
    return exact_records(arena, arena, "for", items.items, count);
}

node *view_decode(document_context *context, span bytes)
{
    job *job = context->job;
    arena *arena = job->arena;
    view_decoder state = {
        job, context, reader_of(bytes), writer_in(arena), VECTOR_IN(arena), VECTOR_IN(arena)};
    header header = read_header(&state);
    if (state.in.problem) {
        job_report_damage(job, &state.in, "the header");
        return NULL;
    }
    node *exact = junk_store(arena, map_new(arena), &state.junk);
    node *document = map_new(arena);
    node *columns = map_put(document, "columns", list_new(arena));
    exact_item *items = NEW_ARRAY(arena, exact_item, header.column_count);
    span strings_slack = NO_BYTES;
    if (!decode_columns(&state, header.column_count, columns, items) ||
        !decode_restriction(&state, document) ||
        (context->options.strings && !strings_decode(&state, document, &strings_slack)))
        return NULL;
    describe_order(arena, &header, document);

    map_put_filled(exact, "columns", column_records(arena, columns, items));
    map_put_filled(exact, "conditions",
                   condition_records(&state, map_get(document, "restriction")));
    hide_blank_column(arena, document);
    map_put_bytes(arena, exact, "slack", span_from(bytes, state.in.at));
    map_put_bytes(arena, exact, "strings-slack", strings_slack);
    if (!is_padding(map_bytes(exact, "slack")) || !is_padding(strings_slack))
        exact_mark_unedited(arena, document, exact);
    map_put_filled(document, "exact", exact);
    return review_decoded(context, document, review_view);
}
