#include "formats/view/codec.h"
#include "tree/exact_document.h"

/* The columns of the file, the blank one included. */
typedef struct file_columns {
    const node **items;
    size_t count;
} file_columns;

typedef struct sorting {
    uint32_t index, order;
} sorting;

typedef struct grouping {
    uint32_t count, orders;
    uint32_t used_bits; /* of `orders` */
} grouping;

static file_columns take_columns(job *job, const node *document)
{
    const node *listed = map_get(document, "columns");
    const node *blank = map_get(document, "blank-column");
    file_columns columns = {arena_zeroed(job->arena, node_count(listed) + 1, sizeof(void *)), 0};
    if (node_boolean(blank, true))
        columns.items[columns.count++] = blank_column_new(job->arena);
    else
        report_limit(job, document, blank, "a view starts with the blank column; delete this");
    EACH (column, listed)
        columns.items[columns.count++] = column;
    return columns;
}

static sorting take_sorting(job *job, const node *document, file_columns columns)
{
    const node *first = map_get(document, "sort");
    sorting sort = {take_word(job, first, "by", sort_key_words, 0),
                    take_word(job, first, "order", order_words, ASCENDING)};
    for (size_t i = 0; i < columns.count; i++) {
        const node *given = map_get(columns.items[i], "sort");
        if (given && first) {
            node_error(job, given, "a view has one `sort`, and line %u has it; delete one",
                       (unsigned)first->key_at.line);
        } else if (given) {
            first = given;
            sort = (sorting){(uint32_t)i,
                             take_word(job, columns.items[i], "sort", order_words, ASCENDING)};
        }
    }
    return sort;
}

static void add_group(job *job, grouping *groups, const node *column, const node *given)
{
    bool ascends = word_value(order_words, given, ASCENDING) == ASCENDING;
    if (groups->count >= MAX_GROUPS)
        report_limit(job, column, given, "a view has at most four groups; delete one");
    if (groups->count < GROUP_ORDER_BITS) {
        groups->used_bits |= 1U << groups->count;
        groups->orders |= (uint32_t)ascends << groups->count;
    } else if (ascends) {
        node_error(job, given, "only the first 32 groups can ascend; write `descending`");
    }
    groups->count++;
}

static grouping take_grouping(job *job, const node *document, file_columns columns)
{
    grouping groups = {0};
    for (size_t i = 0; i < columns.count; i++) {
        const node *given = map_get(columns.items[i], "group");
        if (given && i == groups.count + 1)
            add_group(job, &groups, columns.items[i], given);
        else if (given)
            node_error(job, given, "%s",
                       i ? "grouped columns come before all others; move this one up"
                         : "this column stands for the blank one, and cannot be a group");
    }
    const node *stated = map_get(document, "group-count");
    if (node_integer(stated, groups.count) == groups.count)
        return groups;
    if (groups.count + 1 < columns.count || node_integer(stated, 0) < groups.count)
        node_error(job, stated, "`group-count` contradicts the columns' `group`; delete it");
    else
        report_limit(job, document, stated, "there are not that many columns; delete this");
    groups.count = (uint32_t)node_integer(stated, 0);
    return groups;
}

static void encode_header(view_encoder *state, const node *document, file_columns columns)
{
    writer *out = state->out;
    sorting sort = take_sorting(state->job, document, columns);
    grouping groups = take_grouping(state->job, document, columns);
    state->junk = junk_load(state->job->arena, map_get(document, "exact"));
    write_reserved(state, 8);
    write_u32(out, VIEW_VERSION);
    write_u32(out, sort.order);
    write_reserved(state, 4);
    write_u32(out, (uint32_t)columns.count);
    write_u32(out, sort.index);
    write_u32(out, groups.count);
    write_u32(out,
              groups.orders | ((uint32_t)junk_restore(&state->junk, 0, 4) & ~groups.used_bits));
    write_reserved(state, 24);
}

/* A column's junk depends only on its property, so it is kept through any other edit. */
static void encode_columns(view_encoder *state, file_columns columns, const node *records)
{
    arena *arena = state->job->arena;
    exact_item *items = NEW_ARRAY(arena, exact_item, columns.count);
    for (size_t i = 0; i < columns.count; i++)
        items[i] = column_exact_item(arena, columns.items[i]);
    exact_match(arena, records, "for", items, columns.count);
    for (size_t i = 0; i < columns.count; i++) {
        state->junk = junk_load(arena, items[i].record);
        column_encode(state, columns.items[i]);
    }
}

static void encode_restriction(view_encoder *state, const node *restriction, const node *records)
{
    arena *arena = state->job->arena;
    exact_item_vector items = condition_exact_items(arena, restriction);
    exact_match(arena, records, "for", items.items, items.count);
    state->next_condition = items.items;
    condition_encode(state, restriction, 1);
}

static void write_slack(writer *out, const node *document, const char *key)
{
    span slack = map_bytes(map_get(document, "exact"), key);
    if (is_padding(slack) || exact_is_unedited(document))
        write_bytes(out, slack);
}

static bool lacks_all_headings(const node *columns)
{
    EACH (column, columns)
        if (map_get(column, "heading") || column->flags & NODE_FAULTY)
            return false;
    return node_count(columns) > 0;
}

static void deliver_strings(view_encoder *state, const node *document)
{
    job *job = state->job;
    const node *columns = map_get(document, "columns");
    if (!state->context->options.strings) {
        if (state->first_string && !state->context->options.discards_output)
            node_warning(job, state->first_string,
                         "headings and conditions' texts are kept in a second file, which is not "
                         "written; give the text to `encode --strings FILE`");
        return;
    }
    /* Writing the file of strings would replace the real headings with empty ones. */
    if (lacks_all_headings(columns))
        node_error(job, columns,
                   "no column has a `heading` to write; add them, decode the view again with "
                   "--strings, or leave --strings out");
    write_slack(&state->strings, document, "strings-slack");
    state->context->written_strings = writer_finish(&state->strings);
}

void view_encode(document_context *context, const node *document, writer *out)
{
    job *job = context->job;
    view_encoder state = {
        .job = job,
        .context = context,
        .out = out,
        .strings = writer_in(job->arena),
        .has_wide_strings = word_value(encoding_words, map_get(document, "strings"), false),
    };
    const node *exact = map_get(document, "exact");
    file_columns columns = take_columns(job, document);
    encode_header(&state, document, columns);
    encode_columns(&state, columns, map_get(exact, "columns"));
    encode_restriction(&state, map_get(document, "restriction"), map_get(exact, "conditions"));
    write_slack(out, document, "slack");
    deliver_strings(&state, document);
    review_encoded(context, document, review_view);
}
