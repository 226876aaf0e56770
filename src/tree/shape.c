#include "tree/shape.h"

#include "base/spelling.h"

const shape text_shape = {.kind = SHAPE_TEXT};
const shape boolean_shape = {.kind = SHAPE_BOOLEAN};
const shape hex_shape = {.kind = SHAPE_HEX};
const shape base64_shape = {.kind = SHAPE_BASE64};
const shape guid_shape = {.kind = SHAPE_GUID};
const shape date_shape = {.kind = SHAPE_DATE};
const shape time_shape = {.kind = SHAPE_TIME};
const shape value_shape = {.kind = SHAPE_VALUE};
const shape u16_shape = INTEGER_SHAPE(0, UINT16_MAX);
const shape u32_shape = INTEGER_SHAPE(0, UINT32_MAX);
const shape i32_shape = INTEGER_SHAPE(INT32_MIN, INT32_MAX);
const shape hex32_shape = {.kind = SHAPE_INTEGER, .max = UINT32_MAX, .hex = true};
const shape numbers_shape = {
    .kind = SHAPE_LIST, .name = "number", .item = &u32_shape, .one_line = true};

const field *shape_next_field(const shape *shape, const field *previous)
{
    size_t stride = shape->stride ? shape->stride : sizeof(field);
    const field *next = previous;
    do {
        next = next ? (const field *)(const void *)((const char *)next + stride) : shape->fields;
    } while (next->key && shape->admits && !shape->admits(next));
    return next->key ? next : NULL;
}

const field *shape_find_field(const shape *shape, const char *key)
{
    /* For speed, the search for an exact match calls `admits` only for a field whose key
     * matches. */
    struct shape all = {.fields = shape->fields, .stride = shape->stride};
    const field *found = NULL;
    while ((found = shape_next_field(&all, found)))
        if (text_equal(found->key, key) && (!shape->admits || shape->admits(found)))
            return found;
    while ((found = shape_next_field(shape, found)))
        if (same_key_loosely(key, found->key))
            return found;
    return NULL;
}

const char *word_for(const word *words, int64_t value)
{
    while (words->text && words->value != value)
        words++;
    return words->text;
}

node *word_new(arena *arena, const word *words, int64_t value)
{
    const char *text = word_for(words, value);
    return text ? text_new(arena, text) : integer_new(arena, value);
}

int64_t word_value(const word *words, const node *item, int64_t otherwise)
{
    for (; node_is(item, NODE_TEXT) && words->text; words++)
        if (text_equal(words->text, item->text))
            return words->value;
    return node_integer(item, otherwise);
}

node *choice_new(arena *arena, const char *key, node *value)
{
    if (!value)
        return text_new(arena, key);
    node *choice = map_new(arena);
    map_put(choice, key, value);
    return choice;
}

const char *choice_key(const node *choice)
{
    const node *value = choice_value(choice);
    return value ? value->key : node_text(choice, NULL);
}

node *choice_value(const node *choice)
{
    return node_is(choice, NODE_MAP) ? choice->first : NULL;
}
