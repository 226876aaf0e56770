#include "mail/charset.h"

#include "base/codepage.h"
#include "base/converter.h"
#include "base/unicode.h"
#include "base/vector.h"
#include "mail/scan.h"
#include "mail/transfer.h"

#define NO_CHARACTER UINT32_MAX

enum {
    ESCAPE = 0x1B,
    SHIFT_OUT = 0x0E,
    SHIFT_IN = 0x0F,
    REPLACEMENT = 0xFFFD,
    BYTE_ORDER_MARK = 0xFEFF
};

/* The platform converts one character at a time, and slowly, so its answers are kept. An entry is 0
 * until it is asked for. */
typedef struct code_table {
    int codepage;
    converter *convert;
    uint32_t singles[128]; /* from the byte 0x80 on */
    uint32_t *pairs;       /* from the bytes 0x80 0x00 on; NULL if all characters have one byte */
} code_table;

struct charsets {
    arena *arena;
    VECTOR(code_table *) tables;
};

typedef struct conversion {
    writer out;
    bool is_doubtful;
} conversion;

charsets *charsets_new(arena *arena)
{
    charsets *added = NEW(arena, charsets);
    *added = (charsets){arena, VECTOR_IN(arena)};
    return added;
}

/* Returns NULL for a code page that cannot be converted. */
static code_table *table_for(charsets *charsets, int codepage)
{
    for (size_t i = 0; i < charsets->tables.count; i++)
        if (charsets->tables.items[i]->codepage == codepage)
            return charsets->tables.items[i]->convert ? charsets->tables.items[i] : NULL;
    if (!codepage_keeps_ascii(codepage))
        return NULL;
    code_table *table = NEW(charsets->arena, code_table);
    table->codepage = codepage;
    table->convert = converter_open(charsets->arena, codepage);
    if ((codepage >= CHARSET_SHIFT_JIS && codepage <= 950) || codepage == CHARSET_GB18030)
        table->pairs = NEW_ARRAY(charsets->arena, uint32_t, 0x8000);
    *PUSH(&charsets->tables) = table;
    return table->convert ? table : NULL;
}

static uint32_t look_up(const code_table *table, span sequence, uint32_t *kept)
{
    /* Windows gives a control character for a byte that has none. */
    if (!*kept && (!converter_decode(table->convert, sequence, kept) || *kept < 0xA0))
        *kept = NO_CHARACTER;
    return *kept;
}

static uint32_t next_in_table(code_table *table, span bytes, size_t *at)
{
    const uint8_t *lead = bytes.data + *at;
    size_t left = bytes.size - (*at)++;
    if (*lead < 0x80)
        return *lead;
    if (!table)
        return NO_CHARACTER;
    uint32_t character = look_up(table, span_of(lead, 1), &table->singles[*lead - 0x80]);
    if (character != NO_CHARACTER || !table->pairs || left < 2)
        return character;
    bool is_long = table->codepage == CHARSET_GB18030 && ascii_is_digit((char)lead[1]) && left >= 4;
    uint32_t unkept = 0;
    span sequence = span_of(lead, is_long ? 4 : 2);
    character =
        look_up(table, sequence, is_long ? &unkept : &table->pairs[(*lead - 0x80) << 8 | lead[1]]);
    if (character != NO_CHARACTER || lead[1] >= 0x80)
        *at += sequence.size - 1;
    return character;
}

static void put(conversion *to, uint32_t character)
{
    if (character < 0x80) {
        write_u8(&to->out, (uint8_t)character);
        return;
    }
    bool is_lost = character == NO_CHARACTER || (character >= 0xD800 && character <= 0xDFFF);
    to->is_doubtful |= is_lost;
    if (character != BYTE_ORDER_MARK)
        write_utf8(&to->out, is_lost ? REPLACEMENT : character);
}

static void from_utf16(conversion *to, span bytes, bool is_big)
{
    size_t high = !is_big;
    uint32_t waiting = 0;
    for (size_t at = 0; at + 1 < bytes.size; at += 2) {
        uint32_t unit = (uint32_t)bytes.data[at + high] << 8 | bytes.data[at + 1 - high];
        if (unit == 0xFFFE) {
            high = !high;
            continue;
        }
        if (waiting && unit >> 10 == 0xDC00 >> 10)
            unit = 0x10000 + ((waiting & 0x3FF) << 10 | (unit & 0x3FF));
        else if (waiting)
            put(to, NO_CHARACTER);
        waiting = unit >> 10 == 0xD800 >> 10 ? unit : 0;
        if (!waiting)
            put(to, unit);
    }
    if (waiting || bytes.size % 2)
        put(to, NO_CHARACTER);
}

static void from_utf7(conversion *to, span bytes)
{
    writer units = writer_in(to->out.arena);
    for (size_t at = 0; at < bytes.size;) {
        uint8_t byte = bytes.data[at++];
        if (byte != '+') {
            put(to, byte < 0x80 ? byte : NO_CHARACTER);
            continue;
        }
        size_t start = at;
        while (is_letter_or_digit(byte_at(bytes, at)) || is_one_of(byte_at(bytes, at), "+/"))
            at++;
        if (at == start)
            put(to, '+');
        units.size = 0;
        write_from_base64(&units, span_between(bytes, start, at));
        from_utf16(to, writer_bytes(&units), true);
        at += byte_at(bytes, at) == '-';
    }
}

/* Shift_JIS has the same characters at other numbers, and every platform converts that. */
static uint32_t jis_character(code_table *shift_jis, unsigned row, unsigned cell)
{
    if (row < 0x21 || row > 0x7E || cell < 0x21 || cell > 0x7E)
        return NO_CHARACTER;
    uint8_t pair[] = {(uint8_t)((row + 1) / 2 + (row < 0x5F ? 0x70 : 0xB0)),
                      (uint8_t)(cell + (row % 2 == 0  ? 0x7E
                                        : cell < 0x60 ? 0x1F
                                                      : 0x20))};
    size_t at = 0;
    return next_in_table(shift_jis, span_of(pair, sizeof pair), &at);
}

static uint32_t narrow_katakana(unsigned code)
{
    return code >= 0x21 && code <= 0x5F ? 0xFF61 + code - 0x21 : NO_CHARACTER;
}

static void from_euc_jp(conversion *to, span bytes, code_table *shift_jis)
{
    for (size_t at = 0; at < bytes.size;) {
        unsigned lead = bytes.data[at++];
        unsigned trail = byte_at(bytes, at);
        if (lead < 0x80 || trail < 0x80) {
            put(to, lead < 0x80 ? lead : NO_CHARACTER);
            continue;
        }
        at += lead == 0x8F ? 2 : 1;
        put(to, lead == 0x8E ? narrow_katakana(trail - 0x80)
                             : jis_character(shift_jis, lead - 0x80, trail - 0x80));
    }
}

static void from_iso_2022_jp(conversion *to, span bytes, code_table *shift_jis)
{
    enum {
        ASCII,
        KATAKANA,
        KANJI,
        OTHER
    } set = ASCII;
    for (size_t at = 0; at < bytes.size;) {
        uint8_t byte = bytes.data[at++];
        if (byte == ESCAPE) {
            span code = span_between(bytes, at, at + 2);
            set = is_among(code, "(b (j ")   ? ASCII
                  : is_among(code, "$b $@ ") ? KANJI
                  : is_word(code, "(i")      ? KATAKANA
                                             : OTHER;
            at += is_word(code, "$(") ? 3 : 2;
        } else if (byte == SHIFT_OUT || byte == SHIFT_IN) {
            set = byte == SHIFT_OUT ? KATAKANA : ASCII;
        } else if (byte >= 0x80) {
            put(to, NO_CHARACTER);
        } else if (set == ASCII || byte <= ' ') {
            put(to, byte);
        } else if (set == KANJI) {
            put(to, jis_character(shift_jis, byte, byte_at(bytes, at++)));
        } else {
            put(to, set == KATAKANA ? narrow_katakana(byte) : NO_CHARACTER);
        }
    }
}

static void from_codepage(conversion *to, charsets *charsets, int charset, span bytes)
{
    code_table *table = table_for(charsets, charset);
    if (!table) {
        to->is_doubtful = true;
        table = table_for(charsets, DEFAULT_CODEPAGE);
    }
    for (size_t at = 0; at < bytes.size;) {
        size_t end = end_of_ascii(bytes, at);
        write_bytes(&to->out, span_between(bytes, at, end));
        for (at = end; byte_at(bytes, at) >= 0x80;)
            put(to, next_in_table(table, bytes, &at));
    }
}

static converted convert(charsets *charsets, arena *arena, int charset, span bytes)
{
    conversion to = {writer_in(arena)};
    writer_room(&to.out, bytes.size);
    if (charset == CHARSET_UTF16 || charset == CHARSET_UTF16_BIG)
        from_utf16(&to, bytes, charset == CHARSET_UTF16_BIG);
    else if (charset == CHARSET_UTF7)
        from_utf7(&to, bytes);
    else if (charset == CHARSET_EUC_JP)
        from_euc_jp(&to, bytes, table_for(charsets, CHARSET_SHIFT_JIS));
    else if (charset == CHARSET_ISO_2022_JP)
        from_iso_2022_jp(&to, bytes, table_for(charsets, CHARSET_SHIFT_JIS));
    else if (charset != CHARSET_UTF8)
        from_codepage(&to, charsets, charset, bytes);
    else
        for (size_t at = 0; at < bytes.size;)
            put(&to, utf8_next(bytes, &at));
    return (converted){writer_bytes(&to.out), to.is_doubtful};
}

static bool has_byte(span bytes, uint8_t byte)
{
    return find_byte(bytes, 0, byte) < bytes.size;
}

converted to_utf8(charsets *charsets, arena *arena, int charset, span bytes)
{
    bool hides_in_ascii = charset == CHARSET_UTF16 || charset == CHARSET_UTF16_BIG ||
                          charset == CHARSET_UTF7 || charset == CHARSET_ISO_2022_JP;
    size_t ascii_size = hides_in_ascii ? 0 : end_of_ascii(bytes, 0);
    bool is_all_ascii = ascii_size == bytes.size;
    if (hides_in_ascii || ascii_size + utf8_valid_length(span_from(bytes, ascii_size)) < bytes.size)
        return convert(charsets, arena, charset, bytes);
    if (charset == CHARSET_UTF8)
        return (converted){
            span_from(bytes, span_starts_with(bytes, LITERAL("\xEF\xBB\xBF")) ? 3 : 0)};
    if (codepage_keeps_ascii(charset) || charset == CHARSET_EUC_JP)
        return is_all_ascii ? (converted){bytes} : convert(charsets, arena, charset, bytes);
    /* Escapes and zeros are signs of a character set that only looks like ASCII. */
    bool is_plain = !has_byte(bytes, ESCAPE) && !has_byte(bytes, 0) &&
                    charset != CHARSET_UNREADABLE && (charset == CHARSET_UNNAMED || is_all_ascii);
    return (converted){bytes, !is_plain};
}

converted unnamed_to_utf8(charsets *charsets, arena *arena, int likely, span bytes)
{
    bool is_utf8 = utf8_valid_length(bytes) == bytes.size;
    bool fits = is_utf8 ? likely == CHARSET_ISO_2022_JP && has_byte(bytes, ESCAPE)
                        : codepage_keeps_ascii(likely) || likely == CHARSET_EUC_JP;
    /* Bytes that are no UTF-8 are more likely a Windows code page than damage. */
    return to_utf8(charsets, arena, fits && likely != CHARSET_UTF8 ? likely : CHARSET_UNNAMED,
                   bytes);
}

const char *text_of_utf8(arena *arena, span utf8)
{
    size_t plain = 0;
    while (plain < utf8.size && utf8.data[plain] >= ' ' && utf8.data[plain] < '}')
        plain++;
    if (plain == utf8.size)
        return arena_text(arena, utf8);
    writer text = writer_in(arena);
    for (size_t at = 0; at < utf8.size;) {
        uint32_t character = utf8_next(utf8, &at);
        text_append(&text, character == NOT_UTF8 ? REPLACEMENT : character);
    }
    return writer_text(&text);
}
