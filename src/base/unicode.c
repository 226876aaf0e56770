#include "base/unicode.h"

#include "base/encodings.h"

enum {
    ESCAPE_LENGTH = sizeof "{U+0000}" - 1
};

static bool is_surrogate(uint32_t character)
{
    return character >= 0xD800 && character <= 0xDFFF;
}

uint32_t utf8_next(span bytes, size_t *at)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint8_t lead = bytes.data[(*at)++];
    if (lead < 0x80)
        return lead;
    size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC2 || lead > 0xF4 || more > bytes.size - *at)
        return NOT_UTF8;
    uint32_t character = lead & (0x3FU >> more);
    for (size_t i = 0; i < more; i++) {
        if ((bytes.data[*at + i] & 0xC0) != 0x80)
            return NOT_UTF8;
        character = character << 6 | (bytes.data[*at + i] & 0x3FU);
    }
    if (character < least[more] || character > 0x10FFFF || is_surrogate(character))
        return NOT_UTF8;
    *at += more;
    return character;
}

size_t utf8_valid_length(span bytes)
{
    size_t at = 0;
    while (at < bytes.size) {
        size_t start = at;
        if (at + 8 <= bytes.size && !(load_u64(bytes.data + at) & 0x8080808080808080U))
            at += 8;
        else if (utf8_next(bytes, &at) == NOT_UTF8)
            return start;
    }
    return at;
}

size_t utf8_count_characters(span bytes)
{
    size_t count = 0;
    for (size_t i = 0; i < bytes.size; i++)
        count += (bytes.data[i] & 0xC0) != 0x80;
    return count;
}

void write_utf8(writer *out, uint32_t character)
{
    static const uint8_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    write_u8(out, (uint8_t)(leads[more] | character >> 6 * more));
    while (more--)
        write_u8(out, (uint8_t)(0x80 | (character >> 6 * more & 0x3F)));
}

bool is_ascii(span bytes)
{
    uint64_t all = 0;
    size_t at = 0;
    for (; at + sizeof all <= bytes.size; at += sizeof all)
        all |= load_u64(bytes.data + at);
    for (; at < bytes.size; at++)
        all |= bytes.data[at];
    return !(all & 0x8080808080808080U);
}

bool needs_escape(uint32_t character)
{
    if (character < 0x20)
        return character != '\t' && character != '\n' && character != '\r';
    return is_surrogate(character) || character == 0xFFFE || character == 0xFFFF;
}

/* Stops at the first character that does not fit, so it never reads past a terminator. */
static bool parse_escape(const char *text, uint32_t *character)
{
    if (text[0] != '{' || text[1] != 'U' || text[2] != '+')
        return false;
    *character = 0;
    for (size_t i = 3; i < ESCAPE_LENGTH - 1; i++) {
        int digit = hex_digit_value(text[i]);
        if (digit < 0)
            return false;
        *character = *character << 4 | (uint32_t)digit;
    }
    return text[ESCAPE_LENGTH - 1] == '}';
}

static void write_escape(writer *text, uint32_t character)
{
    write_text(text, "{U+");
    write_hex_number(text, character, 4);
    write_char(text, '}');
}

void text_append(writer *text, uint32_t character)
{
    if (needs_escape(character)) {
        write_escape(text, character);
        return;
    }
    write_utf8(text, character);
    uint32_t unused;
    if (character == '}' && text->size >= ESCAPE_LENGTH &&
        parse_escape((const char *)text->data + text->size - ESCAPE_LENGTH, &unused)) {
        uint8_t after_brace[ESCAPE_LENGTH - 1];
        text->size -= ESCAPE_LENGTH;
        memcpy(after_brace, text->data + text->size + 1, sizeof after_brace);
        write_escape(text, '{');
        write_bytes(text, span_of(after_brace, sizeof after_brace));
    }
}

uint32_t text_next(const char **cursor)
{
    uint32_t character;
    if (parse_escape(*cursor, &character)) {
        *cursor += ESCAPE_LENGTH;
        return character;
    }
    size_t length = 0;
    character = utf8_next(span_of(*cursor, 4), &length);
    *cursor += length;
    return character == NOT_UTF8 ? 0xFFFD : character;
}

char *text_from_parsed(arena *arena, span utf8)
{
    /* This tests eight bytes at a time for any that may need an escape. A byte beyond ASCII has its
     * top bit set, and subtracting 0x20 sets that bit in a control character. */
    uint64_t suspect = 0;
    size_t i = 0;
    for (; i + 8 <= utf8.size; i += 8) {
        uint64_t bytes = load_u64(utf8.data + i);
        suspect |= (bytes | (bytes - 0x2020202020202020U)) & 0x8080808080808080U;
    }
    for (i = suspect ? 0 : i, suspect = 0; i < utf8.size; i++)
        suspect |= (utf8.data[i] < 0x20) | (utf8.data[i] == 0xEF);
    if (!suspect)
        return arena_text(arena, utf8);
    writer text = writer_in(arena);
    for (size_t at = 0; at < utf8.size;) {
        uint32_t character = utf8_next(utf8, &at);
        if (needs_escape(character))
            write_escape(&text, character);
        else
            write_utf8(&text, character == NOT_UTF8 ? 0xFFFD : character);
    }
    return writer_text(&text);
}

char *text_from_utf16(arena *arena, span units)
{
    size_t count = units.size / 2;
    size_t plain = 0;
    size_t room = count + 8;
    char *ascii = arena_alloc(arena, room);
    for (; plain < count; plain++) {
        uint16_t unit = load_u16(units.data + 2 * plain);
        if (unit < 0x20 || unit >= '}')
            break;
        ascii[plain] = (char)unit;
    }
    ascii[plain] = '\0';
    if (plain == count)
        return ascii;

    /* The writer takes over the buffer above. A new one would be mostly unused, and a file has many
     * short texts. */
    writer text = {arena, (uint8_t *)ascii, plain, room};
    for (size_t i = plain; i < count; i++) {
        uint32_t character = load_u16(units.data + 2 * i);
        uint32_t following = i + 1 < count ? load_u16(units.data + 2 * i + 2) : 0;
        if (character >> 10 == 0xD800 >> 10 && following >> 10 == 0xDC00 >> 10) {
            character = 0x10000 + ((character & 0x3FF) << 10 | (following & 0x3FF));
            i++;
        }
        text_append(&text, character);
    }
    return writer_text(&text);
}

/* Widens four bytes to four UTF-16 units. */
static uint64_t widened(uint32_t bytes)
{
    uint64_t halves = (bytes | (uint64_t)bytes << 16) & 0x0000FFFF0000FFFFU;
    return (halves | halves << 8) & 0x00FF00FF00FF00FFU;
}

void write_utf16(writer *out, const char *text)
{
    /* No character takes more units than it has bytes of text. */
    size_t size = strlen(text);
    uint8_t *start = writer_room(out, 2 * size);
    uint8_t *at = start;
    /* This converts eight bytes at a time while all are ASCII below `{`, which may start an escape.
     * Adding 5 sets the top bit of any byte from `{` on. */
    for (; size >= 8; size -= 8, text += 8, at += 16) {
        uint64_t bytes = load_u64((const uint8_t *)text);
        if ((bytes | (bytes + 0x0505050505050505U)) & 0x8080808080808080U)
            break;
        store_u64(at, widened((uint32_t)bytes));
        store_u64(at + 8, widened((uint32_t)(bytes >> 32)));
    }
    for (; *text; at += 2) {
        uint32_t character = (uint8_t)*text < '{' ? (uint8_t)*text++ : text_next(&text);
        if (character >= 0x10000) {
            store_u16(at, (uint16_t)(0xD800 + ((character - 0x10000) >> 10)));
            at += 2;
            character = 0xDC00 + (character & 0x3FF);
        }
        store_u16(at, (uint16_t)character);
    }
    out->size += (size_t)(at - start);
}

void write_backslashed(writer *out, span text)
{
    for (size_t at = 0; at < text.size;) {
        uint32_t c = utf8_next(text, &at);
        if (c == '"' || c == '\\' || c == '\n' || c == '\r' || c == '\t') {
            write_char(out, '\\');
            write_char(out, (char)(c == '\n' ? 'n' : c == '\r' ? 'r' : c == '\t' ? 't' : c));
        } else if (is_hard_to_see(c)) {
            write_text(out, "\\u");
            write_hex_number(out, c, 4);
        } else {
            write_utf8(out, c == NOT_UTF8 ? 0xFFFD : c);
        }
    }
}

static uint32_t fold_character(uint32_t c)
{
    if ((c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) ||
        (c >= 0x391 && c <= 0x3AB) || (c >= 0x410 && c <= 0x42F))
        return c + 0x20;
    if (c >= 0x400 && c <= 0x40F)
        return c + 0x50;
    if ((c >= 0x100 && c <= 0x137 && c != 0x130) || (c >= 0x14A && c <= 0x177))
        return c | 1;
    if ((c >= 0x139 && c <= 0x148) || (c >= 0x179 && c <= 0x17E))
        return c + (c & 1);
    return c;
}

char *text_fold_case(arena *arena, const char *text)
{
    span bytes = span_of_text(text);
    if (is_ascii(bytes))
        return arena_lower(arena, text);
    writer folded = writer_in(arena);
    for (size_t at = 0; at < bytes.size;) {
        uint32_t character = utf8_next(bytes, &at);
        write_utf8(&folded, character == NOT_UTF8 ? 0xFFFD : fold_character(character));
    }
    return writer_text(&folded);
}

const char *text_excerpt(arena *arena, const char *text)
{
    size_t length = 0;
    for (int characters = 0; text[length]; length++)
        if ((text[length] & 0xC0) != 0x80 && ++characters > 64)
            return arena_printf(arena, "%.*s...", (int)length, text);
    return text;
}

void write_for_reading(writer *out, const char *text)
{
    span bytes = span_of_text(text);
    for (size_t at = 0; at < bytes.size;) {
        uint32_t character = utf8_next(bytes, &at);
        if (character != NOT_UTF8 && is_hard_to_see(character))
            write_printf(out, "{U+%04X}", (unsigned)character);
        else
            write_utf8(out, character == NOT_UTF8 ? 0xFFFD : character);
    }
}
