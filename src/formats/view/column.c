/* The text of a column, and what its decoder and encoder agree on. */
#include "formats/view/codec.h"

enum {
    BLANK_TAG = 0x00040001,
    BLANK_WIDTH = 7,
    BLANK_FLAGS = 0x0028,
    USUAL_FLAGS = 0x2F00
};

const word alignment_words[] = {{"left", 0}, {"right", 1}, {"center", 2}, {0}};

const word column_flag_words[] = {
    {"bitmap", 0x0008},
    {"not-sortable", COLUMN_NOT_SORTABLE},
    {"sort-descending", 0x0040},
    {"moveable", 0x0100},
    {"columns-dialog", 0x0200},
    {"can-sort", COLUMN_CAN_SORT},
    {"can-group", 0x0800},
    {"r-columns-dialog", 0x2000},
    {"multi-valued", COLUMN_MULTI_VALUED},
    {0},
};

static const shape type_shape = {
    .kind = SHAPE_WORD, .words = property_type_words, .max = UINT16_MAX};
static const shape alignment_shape = {
    .kind = SHAPE_WORD, .words = alignment_words, .max = ALIGNMENT_BITS};
static const shape flag_shape = WORD_SHAPE(column_flag_words);
static const shape flags_shape = {
    .kind = SHAPE_LIST, .name = "flag", .item = &flag_shape, .one_line = true};
static const shape group_shape = {.kind = SHAPE_WORD, .words = order_words};

static const field column_fields[] = {
    {"heading", &text_shape, "The column's title, which is kept in the file of strings."},
    {"property", &text_shape,
     "What it shows: a name such as PidTagSubject or PidLidReminderSet, or a tag."},
    {"set", &text_shape,
     "Instead of `property`, a named property's set: a name such as PS_PUBLIC_STRINGS, or a GUID."},
    {"name", &text_shape, "The named property's name in its set."},
    {"raw-name", &hex_shape, "A name that is not terminated UTF-16. Needs `unchecked`."},
    {"id", &hex32_shape, "The named property's number in its set, when it has no `name`."},
    {"type", &type_shape, "The named property's type. A known `property` has a default."},
    {"kind", &u32_shape, "A kind of name that is not the expected one. Needs `unchecked`."},
    {"width", &u32_shape, "The width. Default: 12."},
    {"align", &alignment_shape, "Where the content stands. Default: left."},
    {"flags", &flags_shape,
     "Default: moveable, columns-dialog, can-sort, can-group, r-columns-dialog, and multi-valued "
     "for a list."},
    {"group", &group_shape, "Groups the rows by this column. At most four columns have it."},
    {"sort", &order_shape, "Sorts the rows by this column. At most one column has it."},
    UNCHECKED_FIELD,
    {0},
};
static const shape column_shape = RECORD_SHAPE("column", column_fields);
const shape columns_shape = LIST_SHAPE("column", &column_shape);

uint32_t usual_column_flags(unsigned type)
{
    return USUAL_FLAGS | (type & PT_MULTIPLE ? COLUMN_MULTI_VALUED : 0);
}

node *blank_column_new(arena *arena)
{
    node *column = map_new(arena);
    map_put(column, "property", tag_new(arena, BLANK_TAG));
    map_put_integer(arena, column, "width", BLANK_WIDTH);
    map_put(column, "flags", bits_new(arena, column_flag_words, BLANK_FLAGS));
    return column;
}

const char *column_identity(arena *arena, const node *column)
{
    const char *set = map_text(column, "set", NULL);
    const char *name = map_text(column, "name", NULL);
    if (!set)
        return map_text(column, "property", "");
    return name ? arena_printf(arena, "%s %s", set, name)
                : arena_printf(arena, "%s 0x%04X", set, (unsigned)map_integer(column, "id", 0));
}

/* The hash leaves out what is not stored in the column's own bytes. */
exact_item column_exact_item(arena *arena, const node *column)
{
    static const char *const elsewhere[] = {"heading", "group", "sort"};
    uint64_t hash = node_hash(column);
    for (size_t i = 0; i < COUNT_OF(elsewhere); i++)
        hash -= node_hash_with_key(map_get(column, elsewhere[i]));
    return (exact_item){column_identity(arena, column), exact_hash(hash), NULL};
}
