/* The text of a restriction's conditions, and what their decoder and encoder agree on. */
#include "base/hash.h"
#include "formats/view/codec.h"

const word relation_words[] = {{"less-than", 0},
                               {"at-most", 1},
                               {"more-than", 2},
                               {"at-least", 3},
                               {"equal", 4},
                               {"not-equal", 5},
                               {0}};
const word match_words[] = {{"whole", 0}, {"substring", 1}, {"prefix", 2}, {0}};
const word match_option_words[] = {
    {"ignore-case", 0x10000}, {"ignore-nonspacing", 0x20000}, {"loose", 0x40000}, {0}};
const word mask_words[] = {{"zero", 0}, {"not-zero", 1}, {0}};
const word table_words[] = {{"recipients", 0x0E12000D}, {"attachments", 0x0E13000D}, {0}};

static const shape relation_shape = WORD_SHAPE(relation_words);
static const shape match_shape = {.kind = SHAPE_WORD, .words = match_words, .max = MATCH_BITS};
static const shape option_shape = WORD_SHAPE(match_option_words);
static const shape options_shape = LIST_SHAPE("option", &option_shape);
static const shape mask_test_shape = WORD_SHAPE(mask_words);
static const shape table_shape = WORD_SHAPE(table_words);

// clang-format off
#define PROPERTY_FIELD                                                                             \
    {"property", &text_shape, "A name such as PidTagSubject, or a tag such as 0x0037001E.", true}
#define RELATION_FIELD {"is", &relation_shape, "How the two must compare.", true}
#define VALUE_FIELD                                                                                \
    {"value", &value_shape, "Text is kept in the file of strings. A GUID has no value."}
#define OPERAND_FIELDS                                                                             \
    VALUE_FIELD,                                                                                   \
    {"value-property", &text_shape, "The value's own tag, when it is not that of `property`."},    \
    {"values", &values_shape, "Instead of `value`, none or several. Needs `unchecked`."}
// clang-format on

static const field value_fields[] = {PROPERTY_FIELD, VALUE_FIELD, UNCHECKED_FIELD, {0}};
static const shape tagged_value_shape = LINE_SHAPE("tagged-value", value_fields);
static const shape values_shape = LIST_SHAPE("tagged-value", &tagged_value_shape);

static const field content_fields[] = {
    PROPERTY_FIELD,
    {"match", &match_shape, "How much of the property the value must be.", true},
    {"options", &options_shape, "What the comparison overlooks."},
    OPERAND_FIELDS,
    UNCHECKED_FIELD,
    {0},
};
static const field compare_fields[] = {
    PROPERTY_FIELD, RELATION_FIELD, OPERAND_FIELDS, UNCHECKED_FIELD, {0},
};
static const field compare_properties_fields[] = {
    PROPERTY_FIELD,
    RELATION_FIELD,
    {"other", &text_shape, "The second property, of the same type.", true},
    UNCHECKED_FIELD,
    {0},
};
static const field bitmask_fields[] = {
    PROPERTY_FIELD,
    {"mask", &hex32_shape, "The bits to look at.", true},
    {"is", &mask_test_shape, "What those bits must be.", true},
    UNCHECKED_FIELD,
    {0},
};
static const field size_fields[] = {
    PROPERTY_FIELD,
    RELATION_FIELD,
    {"bytes", &u32_shape, "The size to compare with.", true},
    UNCHECKED_FIELD,
    {0},
};
static const field sub_object_fields[] = {
    {"table", &table_shape, "Which of the message's tables is searched.", true},
    {"where", &condition_shape, "What one of its rows must meet.", true},
    UNCHECKED_FIELD,
    {0},
};
static const field comment_fields[] = {
    {"values", &values_shape, "An application's own notes, which are not evaluated."},
    {"count", &u32_shape, "A stored count that is not that of `values`. Needs `unchecked`."},
    {"where", &condition_shape, "The condition that the notes are about.", true},
    UNCHECKED_FIELD,
    {0},
};

static const shape conditions_shape = LIST_SHAPE("condition", &condition_shape);
static const shape content_shape = LINE_SHAPE("content", content_fields);
static const shape compare_shape = LINE_SHAPE("compare", compare_fields);
static const shape compare_properties_shape =
    LINE_SHAPE("compare-properties", compare_properties_fields);
static const shape bitmask_shape = LINE_SHAPE("bitmask", bitmask_fields);
static const shape size_shape = LINE_SHAPE("size", size_fields);
static const shape sub_object_shape = RECORD_SHAPE("sub-object", sub_object_fields);
static const shape comment_shape = RECORD_SHAPE("comment", comment_fields);

static const field condition_fields[CONDITION_TYPES + 1] = {
    [RES_AND] = {"and", &conditions_shape, "All of these conditions hold."},
    [RES_OR] = {"or", &conditions_shape, "At least one of these conditions holds."},
    [RES_NOT] = {"not", &condition_shape, "This condition does not hold."},
    [RES_CONTENT] = {"content", &content_shape, "A property holds some text or bytes."},
    [RES_PROPERTY] = {"compare", &compare_shape, "Compares a property with a value."},
    [RES_COMPARE_PROPERTIES] = {"compare-properties", &compare_properties_shape,
                                "Compares two properties."},
    [RES_BITMASK] = {"bitmask", &bitmask_shape, "Tests some bits of a property."},
    [RES_SIZE] = {"size", &size_shape, "Tests the size of a property's value."},
    [RES_EXIST] = {"exists", &text_shape, "The item has this property."},
    [RES_SUB_OBJECT] = {"sub-object", &sub_object_shape, "Tests recipients or attachments."},
    [RES_COMMENT] = {"comment", &comment_shape, "A condition with notes."},
};
const shape condition_shape = {
    .kind = SHAPE_CHOICE, .name = "condition", .fields = condition_fields};

condition_type condition_type_of(const node *condition)
{
    condition_type type = RES_AND;
    while (type < CONDITION_TYPES && !text_equal(condition_key(type), choice_key(condition)))
        type++;
    return type;
}

const char *condition_key(condition_type type)
{
    return condition_fields[type].key;
}

value_place value_place_of(unsigned type)
{
    if (type_scalar_size(type) > 0)
        return VALUE_IN_UNION;
    if (type_is_string(type))
        return VALUE_IN_STRINGS;
    return type == PT_BINARY ? VALUE_IN_BUFFER : type == PT_CLSID ? VALUE_NOWHERE : VALUE_UNKNOWN;
}

bool value_type_is_allowed(unsigned type)
{
    return value_place_of(type) != VALUE_UNKNOWN && type != PT_UNICODE;
}

uint32_t usual_value_tag(uint32_t tag)
{
    return tag & ~(uint32_t)PT_MULTIPLE;
}

static const char *identity_of(arena *arena, const node *condition)
{
    const node *body = choice_value(condition);
    const char *tested = node_text(body, map_text(body, "property", NULL));
    return tested ? arena_printf(arena, "%s %s", choice_key(condition), tested)
                  : choice_key(condition);
}

/* Adds an item for the condition and each one inside it, and returns the condition's hash. That is
 * built from the children's hashes, so that each condition is visited once. */
static uint64_t collect_items(exact_item_vector *items, const node *condition)
{
    condition_type type = condition_type_of(condition);
    if (type == CONDITION_TYPES)
        return 0;
    size_t index = items->count;
    *PUSH(items) = (exact_item){identity_of(items->arena, condition), 0, NULL};
    const node *body = choice_value(condition);
    uint64_t hash = hash_number(0, type);
    if (type == RES_AND || type == RES_OR) {
        EACH (child, body)
            hash = hash_number(hash, collect_items(items, child));
    } else if (type == RES_NOT) {
        hash = hash_number(hash, collect_items(items, body));
    } else if (type == RES_SUB_OBJECT) {
        hash = hash_number(hash, node_hash(map_get(body, "table")));
        hash = hash_number(hash, collect_items(items, map_get(body, "where")));
    } else if (type == RES_COMMENT) {
        /* The inner condition is left out of the hash, so that editing it does not drop the junk of
         * the comment's values. */
        hash = hash_number(hash, node_hash(map_get(body, "values")));
        collect_items(items, map_get(body, "where"));
    } else {
        hash = hash_number(hash, node_hash(body));
    }
    items->items[index].hash = exact_hash(hash);
    return hash;
}

exact_item_vector condition_exact_items(arena *arena, const node *restriction)
{
    exact_item_vector items = VECTOR_IN(arena);
    collect_items(&items, restriction);
    return items;
}
