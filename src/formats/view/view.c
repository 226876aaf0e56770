/* The text of a view as a whole. */
#include "formats/view/codec.h"
#include "tree/exact_document.h"

const word order_words[] = {{"ascending", ASCENDING}, {"descending", DESCENDING}, {0}};
const word sort_key_words[] = {{"conversation", UINT32_MAX}, {0}};
const word encoding_words[] = {{"8-bit", false}, {"utf-16", true}, {0}};

const shape order_shape = WORD_SHAPE(order_words);
static const shape sort_key_shape = WORD_SHAPE(sort_key_words);
static const shape encoding_shape = {.kind = SHAPE_WORD, .words = encoding_words};

static const field sort_fields[] = {
    {"by", &sort_key_shape, "What the rows are arranged by.", true},
    {"order", &order_shape, "The direction. Default: ascending."},
    UNCHECKED_FIELD,
    {0},
};
static const shape sort_shape = LINE_SHAPE("sort", sort_fields);

static const field record_fields[] = {
    {"for", &text_shape, "The column's property, or the condition's kind and property.", true},
    EXACT_HASH_FIELD,
    {"junk", &base64_shape, "The item's reserved fields."},
    {0},
};
static const shape record_shape = LINE_SHAPE("item-record", record_fields);
static const shape column_records_shape = LIST_SHAPE("column", &record_shape);
static const shape condition_records_shape = LIST_SHAPE("condition", &record_shape);

static const field exact_fields[] = {
    {"junk", &base64_shape, "The header's reserved fields."},
    {"columns", &column_records_shape, "A record for each column that needs one."},
    {"conditions", &condition_records_shape, "A record for each condition that needs one."},
    EXACT_UNEDITED_FIELD,
    {"slack", &base64_shape, "Bytes behind the view. An edit drops all but a few zeros."},
    {"strings-slack", &base64_shape, "The same behind the last string."},
    TOLERATED_FIELD,
    {0},
};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    CODEPAGE_FIELD,
    {"strings", &encoding_shape, "The encoding of the file of strings. Default: 8-bit."},
    {"columns", &columns_shape, "The columns from left to right, grouped ones first.", true},
    {"sort", &sort_shape, "For a view that is arranged by something other than a column."},
    {"restriction", &condition_shape, "Only items that meet this condition are shown."},
    {"blank-column", &boolean_shape,
     "False when the usual blank column is not put before `columns`. Needs `unchecked`."},
    {"group-count", &u32_shape,
     "A count of groups that is larger than that of the columns. Needs `unchecked`."},
    UNCHECKED_FIELD,
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape view_document_shape = RECORD_SHAPE("view", document_fields);

static summary summarize(const node *document)
{
    return (summary){0, node_count(map_get(document, "columns")), "column", "columns", NULL};
}

const format view_format = {
    .name = "view",
    .help = "A table view of a folder: PidTagViewDescriptorBinary, and with --strings its "
            "PidTagViewDescriptorStrings.",
    .shape = &view_document_shape,
    .decode = view_decode,
    .encode = view_encode,
    .summarize = summarize,
    .has_strings = true,
};
