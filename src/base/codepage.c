#include "base/codepage.h"

#include "base/converter.h"
#include "base/unicode.h"

enum {
    ESCAPED_BYTES = 0xDC00
};

typedef struct open_codepage {
    struct open_codepage *next;
    int number;
    converter *convert;
} open_codepage;

/* A converter is opened only when it is first needed, since loading a code page costs more than
 * decoding a small file. */
static converter *converter_for(job *job, int number)
{
    for (const open_codepage *known = job->open_codepages; known; known = known->next)
        if (known->number == number)
            return known->convert;
    open_codepage *added = NEW(job->arena, open_codepage);
    *added = (open_codepage){job->open_codepages, number, converter_open(job->arena, number)};
    job->open_codepages = added;
    return added->convert;
}

bool codepage_keeps_ascii(int number)
{
    static const int ranges[][2] = {{437, 437},     {737, 737},     {775, 775},     {850, 863},
                                    {865, 874},     {932, 932},     {936, 936},     {949, 950},
                                    {1250, 1258},   {10000, 10000}, {20127, 20127}, {20866, 20866},
                                    {21866, 21866}, {28591, 28605}, {54936, 54936}, {65001, 65001}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (number >= ranges[i][0] && number <= ranges[i][1])
            return true;
    return false;
}

bool codepage_is_usable(job *job, int number)
{
    return codepage_keeps_ascii(number) &&
           (number == DEFAULT_CODEPAGE || converter_for(job, number));
}

/* Windows maps the unassigned bytes of a code page to control or private-use characters, and iconv
 * does not. They count as unassigned, so that both platforms give the same text. */
static bool is_filler(int number, uint32_t character)
{
    return number != 65001 && (character < 0xA0 || (character >= 0xE000 && character <= 0xF8FF));
}

static uint32_t decode_character(codepage *codepage, span bytes, size_t *at)
{
    if (bytes.data[*at] < 0x80)
        return bytes.data[(*at)++];
    codepage->was_needed = true;
    converter *convert = converter_for(codepage->job, codepage->number);
    for (size_t size = 1; convert && size <= LONGEST_SEQUENCE && size <= bytes.size - *at; size++) {
        span sequence = span_of(bytes.data + *at, size);
        uint32_t character;
        uint8_t back[LONGEST_SEQUENCE];
        if (!converter_decode(convert, sequence, &character))
            continue;
        if (is_filler(codepage->number, character) ||
            !span_equal(sequence, span_of(back, converter_encode(convert, character, back))))
            break;
        *at += size;
        return character;
    }
    return ESCAPED_BYTES + bytes.data[(*at)++];
}

char *text_from_8bit(codepage *codepage, arena *arena, span bytes)
{
    size_t plain = 0;
    while (plain < bytes.size && bytes.data[plain] >= 0x20 && bytes.data[plain] < '}')
        plain++;
    if (plain == bytes.size)
        return arena_text(arena, bytes);
    writer text = writer_in(arena);
    for (size_t at = 0; at < bytes.size;)
        text_append(&text, decode_character(codepage, bytes, &at));
    return writer_text(&text);
}

span utf8_from_8bit(codepage *codepage, span bytes)
{
    writer utf8 = writer_in(codepage->job->arena);
    for (size_t at = 0; at < bytes.size;) {
        uint32_t character = decode_character(codepage, bytes, &at);
        write_utf8(&utf8, character >> 8 == ESCAPED_BYTES >> 8 ? 0xFFFD : character);
    }
    return writer_bytes(&utf8);
}

uint32_t write_8bit(codepage *codepage, writer *out, const char *text)
{
    while (*text) {
        uint32_t character = text_next(&text);
        if (character < 0x80 || character >> 7 == (ESCAPED_BYTES + 0x80) >> 7) {
            write_u8(out, (uint8_t)character);
            continue;
        }
        converter *convert = converter_for(codepage->job, codepage->number);
        uint8_t sequence[LONGEST_SEQUENCE];
        size_t size = convert ? converter_encode(convert, character, sequence) : 0;
        uint32_t back;
        if (!size || !converter_decode(convert, span_of(sequence, size), &back) ||
            back != character)
            return character;
        write_bytes(out, span_of(sequence, size));
    }
    return 0;
}

char *text_from_string(codepage *codepage, arena *arena, span bytes, bool wide)
{
    return wide ? text_from_utf16(arena, bytes) : text_from_8bit(codepage, arena, bytes);
}

uint32_t write_string(codepage *codepage, writer *out, const char *text, bool wide)
{
    if (!wide)
        return write_8bit(codepage, out, text);
    write_utf16(out, text);
    return 0;
}

const char *codepage_complaint(codepage *codepage, uint32_t character)
{
    writer shown = writer_in(codepage->job->arena);
    text_append(&shown, character);
    return arena_printf(codepage->job->arena,
                        "'%s' (U+%04X) is not in code page %d, and this text is stored in 8 bits; "
                        "remove it, or set `codepage` to one that has it",
                        writer_text(&shown), (unsigned)character, codepage->number);
}
