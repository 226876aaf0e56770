/* Converts a layout to text and back. The text is the tags in hexadecimal, separated by spaces. A
 * tag may be followed by a slash and one of `echo_names`, by `/flags=HEX`, by `/value=HEX` and by
 * `/N`; these give the members of layout_slot. */
#include "base/encodings.h"
#include "base/hash.h"
#include "mapi/recipient_facts.h"
#include "tree/exact.h"

const shape layouts_shape = TABLE_SHAPE("layout", &text_shape);

static const char *const echo_names[ECHO_COUNT] = {
    "usual", "name", "address", "email", "empty", "quoted", "unquoted", "upper", "lower", "spaced"};

typedef struct known_layout {
    const node *text;
    bool is_parsed, is_valid;
    slot_vector slots;
} known_layout;

recipient_codec recipient_codec_new(codepage *codepage, bool wide, bool is_entry,
                                    const node *layouts)
{
    job *job = codepage->job;
    recipient_codec codec = {job,
                             codepage,
                             job_scratch(job),
                             wide,
                             is_entry,
                             map_new(job->arena),
                             lookup_in(job->arena)};
    EACH (text, layouts) {
        known_layout *known = NEW(job->arena, known_layout);
        known->text = text;
        *lookup_place_text(&codec.layouts_by_key, text->key) = known;
    }
    return codec;
}

static void write_slot(writer *text, const layout_slot *slot)
{
    uint8_t big_endian[4] = {(uint8_t)(slot->tag >> 24), (uint8_t)(slot->tag >> 16),
                             (uint8_t)(slot->tag >> 8), (uint8_t)slot->tag};
    write_hex(text, span_of(big_endian, sizeof big_endian));
    if (slot->repeats != ECHO_USUAL) {
        write_char(text, '/');
        write_text(text, echo_names[slot->repeats]);
    }
    if (slot->has_flags) {
        write_text(text, "/flags=");
        write_hex_number(text, slot->flags, 8);
    }
    if (slot->has_value) {
        write_text(text, "/value=");
        write_hex(text, slot->value);
    }
    if (slot->number > 1) {
        write_char(text, '/');
        write_decimal(text, slot->number);
    }
}

const char *layout_store(recipient_codec *codec, const layout_slot *slots, size_t count)
{
    arena *arena = codec->job->arena;
    writer text = writer_in(codec->scratch);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            write_char(&text, ' ');
        write_slot(&text, &slots[i]);
    }
    /* A key made from the content lets the tables of two files be joined. */
    for (uint64_t hash = hash_bytes(0, writer_bytes(&text));; hash = hash_number(hash, 1)) {
        const char *key = exact_hash_new(codec->scratch, exact_hash(hash))->text;
        const node *stored = lookup_get_text(&codec->layouts_by_key, key);
        if (!stored) {
            key = arena_text(arena, span_of_text(key));
            *lookup_place_text(&codec->layouts_by_key, key) = map_put(
                codec->layouts, key, text_new(arena, arena_text(arena, writer_bytes(&text))));
            return key;
        }
        if (span_equal(span_of(stored->text, stored->size), writer_bytes(&text)))
            return stored->key;
    }
}

const char *layout_key(arena *arena, const char *layout)
{
    return exact_hash_new(arena, exact_hash(hash_text(0, layout)))->text;
}

const char *layout_without_quotes(arena *arena, const char *layout)
{
    writer text = writer_in(arena);
    while (*layout) {
        size_t size = 1 + strcspn(layout + 1, "/ ");
        span detail = span_of(layout + 1, size - 1);
        bool is_about_quotes = span_equal(detail, span_of_text(echo_names[ECHO_QUOTED])) ||
                               span_equal(detail, span_of_text(echo_names[ECHO_UNQUOTED]));
        write_char(&text, *layout);
        write_bytes(&text, is_about_quotes ? span_of_text(echo_names[ECHO_NAME]) : detail);
        layout += size;
    }
    return writer_text(&text);
}

/* Returns the text up to the separator, and moves past that; NULL at the end. */
static char *take_part(char **rest, char separator)
{
    char *part = *rest;
    *rest = part ? strchr(part, separator) : NULL;
    if (*rest)
        *(*rest)++ = '\0';
    return part;
}

static bool parse_u32(const char *digits, uint32_t *number)
{
    uint64_t value = exact_hash_value(&(node){.kind = NODE_TEXT, .text = digits});
    *number = (uint32_t)value;
    return value <= UINT32_MAX;
}

static bool parse_detail(arena *arena, const char *detail, layout_slot *slot)
{
    for (int i = 0; i < ECHO_COUNT; i++) {
        if (text_equal(detail, echo_names[i])) {
            slot->repeats = (echo)i;
            return true;
        }
    }
    if (text_starts_any_case(detail, "flags=")) {
        slot->has_flags = true;
        return parse_u32(detail + strlen("flags="), &slot->flags);
    }
    if (text_starts_any_case(detail, "value=")) {
        slot->has_value = true;
        return parse_hex(arena, span_of_text(detail + strlen("value=")), &slot->value);
    }
    int64_t number = 0;
    bool valid = parse_integer(detail, &number) && number > 1 && number <= UINT16_MAX;
    slot->number = (uint32_t)number;
    return valid;
}

static bool parse_layout(arena *arena, const char *text, slot_vector *slots)
{
    char *rest = *text ? arena_text(arena, span_of_text(text)) : NULL;
    for (char *token; (token = take_part(&rest, ' '));) {
        layout_slot *slot = PUSH(slots);
        *slot = (layout_slot){0};
        if (!parse_u32(take_part(&token, '/'), &slot->tag))
            return false;
        for (const char *detail; (detail = take_part(&token, '/'));)
            if (!parse_detail(arena, detail, slot))
                return false;
    }
    return slots->count <= MAX_RECIPIENT_PROPERTIES;
}

const slot_vector *layout_find(recipient_codec *codec, const char *key)
{
    known_layout *known = lookup_get_text(&codec->layouts_by_key, key);
    if (known && !known->is_parsed) {
        known->is_parsed = true;
        known->slots.arena = codec->job->arena;
        known->is_valid =
            parse_layout(codec->job->arena, node_text(known->text, ""), &known->slots);
        if (!known->is_valid)
            node_error(codec->job, known->text,
                       "this layout is damaged; restore it, or delete the line");
    }
    return known && known->is_valid ? &known->slots : NULL;
}
