#include "base/encodings.h"
#include "formats/view/codec.h"
#include "mapi/named_properties.h"

static void put_unexpected(arena *arena, node *column, const char *key, uint32_t value)
{
    map_put_integer(arena, column, key, value);
    mark_unchecked(arena, column);
}

/* Returns NULL unless the buffer is terminated UTF-16. */
static const char *name_text(document_context *context, span buffer)
{
    return property_text(&context->codepage, context->job->arena,
                         &(property){.tag = PT_UNICODE, .data = buffer});
}

static void decode_named(view_decoder *state, node *column, uint32_t tag, uint32_t kind,
                         uint32_t id)
{
    arena *arena = state->job->arena;
    bool has_string = kind == KIND_STRING;
    span guid = read_bytes(&state->in, GUID_SIZE);
    span buffer = has_string ? read_sized(&state->in) : NO_BYTES;
    if (state->in.problem)
        return;
    junk_keep(&state->junk, tag_id(tag), has_string ? 0 : (uint16_t)id, 2);
    if (has_string)
        junk_keep(&state->junk, id, 0, 4);

    const char *set = property_set_text(arena, guid);
    const char *name = name_text(state->context, buffer);
    const named_property *known =
        kind == KIND_ID || name ? named_property_find(set, id, name) : NULL;
    if (!known || named_property_type(known, false) != tag_type(tag))
        map_put(column, "type", word_new(arena, property_type_words, tag_type(tag)));
    if (known) {
        map_put_text(arena, column, "property", known->name);
        return;
    }
    map_put_text(arena, column, "set", set);
    if (name) {
        map_put_text(arena, column, "name", name);
    } else if (has_string) {
        map_put(column, "raw-name", bytes_new(arena, buffer));
        mark_unchecked(arena, column);
    } else {
        map_put_integer(arena, column, "id", id);
    }
    if (kind > KIND_STRING)
        put_unexpected(arena, column, "kind", kind);
}

node *column_decode(view_decoder *state)
{
    arena *arena = state->job->arena;
    reader *in = &state->in;
    node *column = map_new(arena);
    uint32_t tag = read_u32(in);
    map_put_integer(arena, column, "width", read_u32(in));
    read_reserved(state, 4);
    uint32_t flags = read_u32(in);
    read_reserved(state, 12);
    uint32_t kind = read_u32(in);
    uint32_t id = read_u32(in);

    if (flags & COLUMN_IS_NAMED) {
        decode_named(state, column, tag, kind, id);
    } else {
        map_put(column, "property", tag_new(arena, tag));
        if (id != tag_id(tag))
            put_unexpected(arena, column, "id", id);
        if (kind != KIND_ID)
            put_unexpected(arena, column, "kind", kind);
    }
    if (flags & ALIGNMENT_BITS)
        put_word(arena, column, "align", alignment_words, flags & ALIGNMENT_BITS);
    flags &= ~(uint32_t)(ALIGNMENT_BITS | COLUMN_IS_NAMED);
    if (flags != usual_column_flags(tag_type(tag)))
        map_put(column, "flags", bits_new(arena, column_flag_words, flags));
    strings_expect(state, column, "heading");
    return column;
}
