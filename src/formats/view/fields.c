/* Words, bits, tags and reserved fields, to text and back. */
#include "base/unicode.h"
#include "formats/view/codec.h"
#include "mapi/named_properties.h"

void mark_unchecked(arena *arena, node *item)
{
    map_set(item, "unchecked", boolean_new(arena, true));
}

void report_limit(job *job, const node *item, const node *place, const char *fault)
{
    if (!map_boolean(item, "unchecked", false))
        node_error(job, place, "%s, or add `unchecked: true` to write it all the same", fault);
}

void put_word(arena *arena, node *item, const char *key, const word *words, uint32_t value)
{
    map_put(item, key, word_new(arena, words, value));
    if (!word_for(words, value))
        mark_unchecked(arena, item);
}

uint32_t take_word(job *job, const node *item, const char *key, const word *words,
                   uint32_t otherwise)
{
    const node *given = map_get(item, key);
    if (node_is(given, NODE_INTEGER)) {
        writer fault = writer_in(job->arena);
        write_printf(&fault, "`%s` has no value %lld; use ", key, (long long)given->number);
        for (const word *known = words; known->text; known++)
            write_printf(&fault, "%s%s", known == words ? "" : ", ", known->text);
        report_limit(job, item, given, writer_text(&fault));
    }
    return (uint32_t)word_value(words, given, otherwise);
}

node *bits_new(arena *arena, const word *words, uint32_t bits)
{
    node *list = list_new(arena);
    for (uint32_t bit = 1; bit; bit <<= 1)
        if (bits & bit)
            list_add(list, word_new(arena, words, bit));
    return list;
}

uint32_t take_bits(job *job, const node *list, const word *words, uint32_t foreign)
{
    uint32_t bits = 0;
    EACH (item, list) {
        uint32_t value = (uint32_t)word_value(words, item, 0);
        if (value & foreign)
            node_error(job, item, "the bits 0x%X come from other keys; take them out of `%s`",
                       (unsigned)(value & foreign), list->key);
        bits |= value;
    }
    return bits;
}

node *tag_new(arena *arena, uint32_t tag)
{
    /* The known names for ids in this range are valid only in an address book. */
    if (tag_id(tag) >= FIRST_NAMED_ID)
        return text_new(arena, arena_printf(arena, "0x%08X", (unsigned)tag));
    return text_new(arena, property_key_text(arena, (property_key){.tag = tag}, false));
}

bool take_tag(job *job, const node *text, uint32_t *tag)
{
    *tag = 0;
    if (!node_is(text, NODE_TEXT))
        return false;
    if (named_property_by_text(text->text)) {
        node_error(job, text,
                   "a condition cannot hold the name of a named property such as `%s`; give the "
                   "tag that it has in the mailbox, such as 0x8005000B",
                   text->text);
        return false;
    }
    property_key key;
    if (!property_key_parse(job, &(node){.key = text->text, .key_at = text->at}, false, &key))
        return false;
    if (key.raw || key.number > 1) {
        node_error(job, text, "`%s` names no property here; take its ending off",
                   text_excerpt(job->arena, text->text));
        return false;
    }
    *tag = key.tag;
    return true;
}

void read_reserved(view_decoder *state, size_t size)
{
    for (size_t done = 0; done < size; done += 4)
        junk_keep(&state->junk, read_u32(&state->in), 0, 4);
}

void write_reserved(view_encoder *state, size_t size)
{
    for (size_t done = 0; done < size; done += 4)
        write_u32(state->out, (uint32_t)junk_restore(&state->junk, 0, 4));
}

bool is_padding(span slack)
{
    static const uint8_t zeros[CONDITION_SIZE - 1];
    return span_starts_with(span_of(zeros, sizeof zeros), slack);
}
