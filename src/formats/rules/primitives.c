/* Decodes and encodes the strings, dates and spare words of a rules file. */
#include "base/codepage.h"
#include "base/dates.h"
#include "base/hash.h"
#include "base/unicode.h"
#include "formats/rules/codec.h"

void decode_spare(rules_decoder *state, uint32_t usual)
{
    junk_keep(&state->junk, read_u32(&state->in), usual, 4);
}

void encode_spare(rules_encoder *state, uint32_t usual)
{
    write_u32(state->out, (uint32_t)junk_restore(&state->junk, usual, 4));
}

bool decode_flag(rules_decoder *state)
{
    uint32_t flag = read_u32(&state->in);
    junk_keep(&state->junk, flag, flag != 0, 4);
    return flag != 0;
}

void encode_flag(rules_encoder *state, bool is_set)
{
    /* The junk records which non-zero value the file used for true. It is ignored if it is damaged
     * and would invert the flag. */
    uint32_t flag = (uint32_t)junk_restore(&state->junk, is_set, 4);
    write_u32(state->out, (flag != 0) == is_set ? flag : is_set);
}

span read_string_bytes(reader *in, bool wide)
{
    size_t length = read_u8(in);
    return read_bytes(in, (length == LONG_STRING_MARK ? read_u16(in) : length) << wide);
}

span decode_string_bytes(rules_decoder *state, bool wide)
{
    size_t start = state->in.at;
    span bytes = read_string_bytes(&state->in, wide);
    bool is_long = state->in.at - start > 1 + bytes.size;
    junk_keep(&state->junk, is_long, bytes.size >> wide >= LONG_STRING_MARK, 1);
    return bytes;
}

void encode_string_bytes(rules_encoder *state, span bytes, bool wide)
{
    size_t length = bytes.size >> wide;
    if (junk_restore(&state->junk, 0, 1) || length >= LONG_STRING_MARK) {
        write_u8(state->out, LONG_STRING_MARK);
        write_u16(state->out, (uint16_t)length);
    } else {
        write_u8(state->out, (uint8_t)length);
    }
    write_bytes(state->out, span_of(bytes.data, length << wide));
}

const char *decode_string(rules_decoder *state, bool wide)
{
    return text_from_string(&state->context->codepage, state->arena,
                            decode_string_bytes(state, wide), wide);
}

void encode_string(rules_encoder *state, const char *text, bool wide, const node *place)
{
    writer bytes = writer_in(state->scratch);
    uint32_t lacking = write_string(&state->context->codepage, &bytes, text, wide);
    if (lacking)
        node_error(state->job, place, "%s", codepage_complaint(&state->context->codepage, lacking));
    if (bytes.size >> wide > UINT16_MAX)
        node_error(state->job, place,
                   "this text has %zu characters, and a rules file holds at most 65535; shorten it",
                   bytes.size >> wide);
    encode_string_bytes(state, writer_bytes(&bytes), wide);
}

const char *decode_date(rules_decoder *state, bool is_used, uint32_t usual_status)
{
    decode_spare(state, usual_status);
    uint64_t bits = read_u64(&state->in);
    const char *text = is_used ? ole_date_to_text(state->arena, bits) : NULL;
    junk_keep(&state->junk, bits, text ? ole_date_from_text(text, 0) : 0, 8);
    return text;
}

void encode_date(rules_encoder *state, const node *date, int32_t default_second,
                 uint32_t usual_status)
{
    encode_spare(state, usual_status);
    uint64_t bits = date ? ole_date_from_text(node_text(date, ""), default_second) : 0;
    uint64_t restored = junk_restore(&state->junk, bits, 8);
    if (date && restored != bits) {
        /* The junk holds the precision that the text does not show. It is ignored if it is damaged
         * and would change the date. */
        const char *shown = ole_date_to_text(state->scratch, restored);
        if (!shown || ole_date_from_text(shown, 0) != bits)
            restored = bits;
    }
    write_u64(state->out, restored);
}

node *split_names(arena *arena, const char *joined, const char *separator)
{
    node *names = list_new(arena);
    for (const char *rest = *joined ? joined : NULL; rest;) {
        const char *end = strstr(rest, separator);
        size_t size = end ? (size_t)(end - rest) : strlen(rest);
        list_add(names, text_new(arena, arena_text(arena, span_of(rest, size))));
        rest = end ? end + strlen(separator) : NULL;
    }
    return names;
}

void join_name(job *job, writer *joined, const node *name, bool is_first, const char *separator)
{
    const char *text = node_text(name, "");
    if (strstr(text, separator))
        node_error(job, name,
                   "'%s' has a semicolon, at which Outlook would split it; make it a list, with "
                   "one name an item",
                   text_excerpt(job->arena, text));
    write_text(joined, is_first ? "" : separator);
    write_text(joined, text);
}

uint64_t part_hash(uint32_t element_id, const node *value, const node *entry)
{
    return exact_hash(hash_number(hash_number(node_hash(value), element_id), node_hash(entry)));
}
