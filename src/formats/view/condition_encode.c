#include "formats/view/codec.h"

static void encode_string(view_encoder *state, const node *item, const node *text)
{
    if (!text && state->context->options.strings)
        node_error(state->job, item,
                   "this lacks its `value`, which is kept with the strings; add it, or decode the "
                   "view again with --strings");
    strings_append(state, text);
}

/* Returns false after reporting that the value is missing or invalid. */
static bool take_value(document_context *context, const node *item, uint32_t tag, property *value)
{
    const node *text = map_get(item, "value");
    if (!text)
        node_error(context->job, item, "this lacks the key `value`; add it");
    return text && property_from_node(&context->codepage, context->job->arena, text,
                                      (property_key){.tag = tag}, value);
}

/* `tag_text` is the node that gave the tag. An error about the type is reported there. */
static void encode_value(view_encoder *state, const node *item, const node *tag_text, uint32_t tag)
{
    job *job = state->job;
    const node *text = map_get(item, "value");
    value_place place = value_place_of(tag_type(tag));
    if (!value_type_is_allowed(tag_type(tag)))
        report_limit(job, item, tag_text,
                     arena_printf(job->arena,
                                  "a view has no values of type 0x%04X; use another, such as "
                                  "string8 (0x001E) for text",
                                  (unsigned)tag_type(tag)));
    property value = {0};
    uint64_t usual = 0;
    span buffer = NO_BYTES;
    if (place == VALUE_IN_STRINGS) {
        encode_string(state, item, text);
    } else if (place == VALUE_NOWHERE) {
        if (text)
            node_error(job, text, "a view has no room for the value of a GUID; delete it");
    } else if (place == VALUE_UNKNOWN) {
        if (map_boolean(item, "unchecked", false) &&
            take_value(state->context, item, PT_BINARY, &value) && value.data.size != 8)
            node_error(job, text, "a value of an unknown type takes 16 hexadecimal digits");
        usual = value.data.size == 8 ? load_u64(value.data.data) : 0;
    } else if (take_value(state->context, item, tag, &value)) {
        buffer = value.data;
        usual = place == VALUE_IN_BUFFER ? buffer.size : value.scalar;
    }
    write_u32(state->out, tag);
    write_reserved(state, 4);
    uint64_t raw = union_with_junk(tag_type(tag), usual, &state->junk);
    bool misstates_size = place == VALUE_IN_BUFFER && (uint32_t)raw != buffer.size;
    write_u64(state->out, misstates_size ? usual : raw);
    write_bytes(state->out, buffer);
}

static void encode_values(view_encoder *state, const node *values)
{
    write_u32(state->out, (uint32_t)node_count(values));
    EACH (item, values) {
        const node *tag_text = map_get(item, "property");
        uint32_t tag;
        if (take_tag(state->job, tag_text, &tag))
            encode_value(state, item, tag_text, tag);
    }
}

static bool encode_tag(view_encoder *state, const node *text, uint32_t *tag)
{
    bool is_valid = take_tag(state->job, text, tag);
    write_u32(state->out, *tag);
    return is_valid;
}

/* Encodes a property and the value that it is compared with. */
static void encode_operands(view_encoder *state, const node *body)
{
    job *job = state->job;
    const node *tag_text = map_get(body, "property");
    const node *own_tag = map_get(body, "value-property");
    const node *values = map_get(body, "values");
    uint32_t tag;
    bool is_valid = encode_tag(state, tag_text, &tag);
    write_reserved(state, 4);
    if (values) {
        if (own_tag || map_get(body, "value"))
            node_error(job, values, "`values` does not go with a single value; delete one");
        else
            report_limit(job, body, values, "this condition takes one value; use `value`");
        encode_values(state, values);
        return;
    }
    write_u32(state->out, 1);
    tag = usual_value_tag(tag);
    if (own_tag ? take_tag(job, own_tag, &tag) : is_valid)
        encode_value(state, body, own_tag ? own_tag : tag_text, tag);
}

static void encode_two_properties(view_encoder *state, const node *body)
{
    const node *other = map_get(body, "other");
    uint32_t first;
    uint32_t second;
    bool is_valid = encode_tag(state, map_get(body, "property"), &first);
    if (encode_tag(state, other, &second) && is_valid && tag_type(first) != tag_type(second))
        report_limit(state->job, body, other,
                     "the two properties differ in type; compare two of one type");
}

static void encode_comment(view_encoder *state, const node *body)
{
    const node *values = map_get(body, "values");
    const node *count = map_get(body, "count");
    int64_t stated = node_integer(count, (int64_t)node_count(values));
    if (stated != (int64_t)node_count(values))
        report_limit(state->job, body, count, "`count` is not that of `values`; delete it");
    write_u32(state->out, (uint32_t)stated);
    write_reserved(state, 8);
    encode_values(state, values);
}

/* Encodes a condition's own fields, without its type and the conditions nested in it. */
static void encode_block(view_encoder *state, condition_type type, const node *body)
{
    job *job = state->job;
    writer *out = state->out;
    uint32_t tag;
    switch (type) {
    case RES_AND:
    case RES_OR:
        write_u32(out, (uint32_t)node_count(body));
        write_reserved(state, 8);
        break;
    case RES_NOT:
        write_reserved(state, 12);
        break;
    case RES_CONTENT:
        write_u32(out,
                  take_word(job, body, "match", match_words, 0) |
                      take_bits(job, map_get(body, "options"), match_option_words, MATCH_BITS));
        encode_operands(state, body);
        break;
    case RES_PROPERTY:
        write_u32(out, take_word(job, body, "is", relation_words, 0));
        encode_operands(state, body);
        break;
    case RES_COMPARE_PROPERTIES:
        write_u32(out, take_word(job, body, "is", relation_words, 0));
        encode_two_properties(state, body);
        break;
    case RES_BITMASK:
    case RES_SIZE:
        write_u32(out,
                  take_word(job, body, "is", type == RES_SIZE ? relation_words : mask_words, 0));
        encode_tag(state, map_get(body, "property"), &tag);
        write_u32(out, (uint32_t)map_integer(body, type == RES_SIZE ? "bytes" : "mask", 0));
        break;
    case RES_EXIST:
        write_reserved(state, 4);
        encode_tag(state, body, &tag);
        write_reserved(state, 4);
        break;
    case RES_SUB_OBJECT:
        write_u32(out, take_word(job, body, "table", table_words, 0));
        write_reserved(state, 8);
        break;
    default:
        encode_comment(state, body);
    }
}

/* A value's junk is stored as a difference from the value, so it is dropped when the condition is
 * edited. */
static span junk_of(arena *arena, const exact_item *item, condition_type type)
{
    bool has_values = type == RES_CONTENT || type == RES_PROPERTY || type == RES_COMMENT;
    return has_values && !exact_unchanged(item) ? NO_BYTES : junk_load(arena, item->record);
}

void condition_encode(view_encoder *state, const node *condition, unsigned depth)
{
    condition_type type = condition_type_of(condition);
    if (type == CONDITION_TYPES)
        return;
    if (depth == MAX_CONDITION_DEPTH + 1)
        node_error(state->job, condition,
                   "conditions are nested deeper than the limit of 90 levels; simplify them");
    const node *body = choice_value(condition);
    state->junk = junk_of(state->job->arena, state->next_condition++, type);
    write_u32(state->out, type);
    encode_block(state, type, body);

    if (type == RES_AND || type == RES_OR) {
        EACH (child, body)
            condition_encode(state, child, depth + 1);
    } else if (type == RES_NOT) {
        condition_encode(state, body, depth + 1);
    } else if (type == RES_SUB_OBJECT || type == RES_COMMENT) {
        condition_encode(state, map_get(body, "where"), depth + 1);
    }
}
