#include "formats/view/codec.h"

enum {
    VALUE_SIZE = 16
};

/* Decodes the part of a PropValue that follows its tag. */
static void decode_value(view_decoder *state, node *item, uint32_t tag)
{
    job *job = state->job;
    reader *in = &state->in;
    read_reserved(state, 4);
    size_t union_at = in->at;
    uint64_t stored = read_u64(in);
    property value = {.tag = tag};
    value_place place = value_place_of(tag_type(tag));
    uint64_t usual = 0;
    if (place == VALUE_IN_UNION) {
        usual = value.scalar = scalar_from_union(tag_type(tag), stored);
    } else if (place == VALUE_IN_BUFFER) {
        usual = (uint32_t)stored;
        value.data = read_bytes(in, (size_t)usual);
    } else if (place == VALUE_UNKNOWN) {
        usual = stored;
        value = (property){.tag = PT_BINARY, .data = reader_since(in, union_at)};
    }
    junk_keep(&state->junk, stored, usual, 8);

    bool raw;
    if (place == VALUE_IN_STRINGS)
        strings_expect(state, item, "value");
    else if (place != VALUE_NOWHERE)
        map_put(item, "value",
                property_to_node(&state->context->codepage, job->arena, &value, &raw));
    if (!value_type_is_allowed(tag_type(tag)))
        mark_unchecked(job->arena, item);
}

static node *decode_values(view_decoder *state, uint32_t count)
{
    arena *arena = state->job->arena;
    node *values = list_new(arena);
    for (; count > 0 && !state->in.problem; count--) {
        node *item = list_add(values, map_new(arena));
        uint32_t tag = read_u32(&state->in);
        map_put(item, "property", tag_new(arena, tag));
        decode_value(state, item, tag);
    }
    return values;
}

static uint32_t decode_tag(view_decoder *state, node *body, const char *key)
{
    uint32_t tag = read_u32(&state->in);
    map_put(body, key, tag_new(state->job->arena, tag));
    return tag;
}

/* Decodes a property and the value that it is compared with. */
static void decode_operands(view_decoder *state, node *body)
{
    arena *arena = state->job->arena;
    uint32_t tag = decode_tag(state, body, "property");
    read_reserved(state, 4);
    uint32_t count = read_count(&state->in, VALUE_SIZE);
    if (count != 1) {
        map_put(body, "values", decode_values(state, count));
        mark_unchecked(arena, body);
        return;
    }
    uint32_t value_tag = read_u32(&state->in);
    if (value_tag != usual_value_tag(tag))
        map_put(body, "value-property", tag_new(arena, value_tag));
    decode_value(state, body, value_tag);
}

static void decode_comment(view_decoder *state, node *body, uint32_t stated_count)
{
    read_reserved(state, 8);
    uint32_t count = read_count(&state->in, VALUE_SIZE);
    map_put_filled(body, "values", decode_values(state, count));
    if (stated_count != count) {
        map_put_integer(state->job->arena, body, "count", stated_count);
        mark_unchecked(state->job->arena, body);
    }
}

/* Decodes a condition whose text is a record, without any condition nested in it. */
static node *decode_record(view_decoder *state, condition_type type)
{
    arena *arena = state->job->arena;
    node *body = map_new(arena);
    uint32_t first = read_u32(&state->in);
    if (type == RES_COMMENT) {
        decode_comment(state, body, first);
    } else if (type == RES_SUB_OBJECT) {
        put_word(arena, body, "table", table_words, first);
        read_reserved(state, 8);
    } else if (type == RES_CONTENT) {
        put_word(arena, body, "match", match_words, first & MATCH_BITS);
        map_put_filled(body, "options",
                       bits_new(arena, match_option_words, first & ~(uint32_t)MATCH_BITS));
        decode_operands(state, body);
    } else if (type == RES_PROPERTY) {
        put_word(arena, body, "is", relation_words, first);
        decode_operands(state, body);
    } else {
        put_word(arena, body, "is", type == RES_BITMASK ? mask_words : relation_words, first);
        uint32_t tag = decode_tag(state, body, "property");
        if (type != RES_COMPARE_PROPERTIES)
            map_put_integer(arena, body, type == RES_SIZE ? "bytes" : "mask", read_u32(&state->in));
        else if (tag_type(decode_tag(state, body, "other")) != tag_type(tag))
            mark_unchecked(arena, body);
    }
    return body;
}

node *condition_decode(view_decoder *state, unsigned depth)
{
    arena *arena = state->job->arena;
    reader *in = &state->in;
    size_t start = in->at;
    uint32_t type = read_u32(in);
    if (type >= CONDITION_TYPES)
        reader_fail(in, start, "a condition has none of the eleven known types");
    if (depth > MAX_CONDITION_DEPTH)
        reader_fail(in, start, "conditions are nested deeper than the limit of 90 levels");
    if (in->problem)
        return NULL;

    node *body = NULL;
    uint32_t children = 0;
    if (type == RES_AND || type == RES_OR) {
        body = list_new(arena);
        children = read_count(in, CONDITION_SIZE);
        read_reserved(state, 8);
    } else if (type == RES_NOT) {
        read_reserved(state, 12);
    } else if (type == RES_EXIST) {
        read_reserved(state, 4);
        body = tag_new(arena, read_u32(in));
        read_reserved(state, 4);
    } else {
        body = decode_record(state, type);
    }
    *PUSH(&state->records) = junk_store(arena, NULL, &state->junk);

    for (; children > 0 && !in->problem; children--)
        list_add(body, condition_decode(state, depth + 1));
    if (type == RES_NOT)
        body = condition_decode(state, depth + 1);
    else if (type == RES_SUB_OBJECT || type == RES_COMMENT)
        map_put(body, "where", condition_decode(state, depth + 1));
    return in->problem ? NULL : choice_new(arena, condition_key(type), body);
}
