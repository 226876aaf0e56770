#include "mail/transfer.h"

#include "base/encodings.h"
#include "mail/scan.h"

/* The value of each character from '+' to 'z', plus one. */
static const uint8_t base64_digits[] = {
    63, 0,  0,  0,  64, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 0,  0,  0,  0,  0,
    0,  0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15, 16, 17, 18,
    19, 20, 21, 22, 23, 24, 25, 26, 0,  0,  0,  0,  0,  0,  27, 28, 29, 30, 31, 32,
    33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52};

/* Returns a number above 63 for a character that is no digit. */
static uint32_t base64_value(uint8_t c)
{
    size_t index = (size_t)c - '+';
    return index < sizeof base64_digits ? base64_digits[index] - 1U : UINT32_MAX;
}

/* Decodes whole groups of four digits, which is nearly all of a text. Returns where they end. */
static size_t take_groups(span text, size_t at, uint8_t **to)
{
    uint8_t *next = *to;
    for (; at + 4 <= text.size; at += 4, next += 3) {
        const uint8_t *from = text.data + at;
        uint32_t bits = base64_value(from[0]) << 18 | base64_value(from[1]) << 12 |
                        base64_value(from[2]) << 6 | base64_value(from[3]);
        if (bits >> 24)
            break;
        next[0] = (uint8_t)(bits >> 16);
        next[1] = (uint8_t)(bits >> 8);
        next[2] = (uint8_t)bits;
    }
    *to = next;
    return at;
}

bool write_from_base64(writer *out, span text)
{
    uint8_t *start = writer_room(out, text.size);
    uint8_t *to = start;
    uint32_t bits = 0;
    unsigned count = 0;
    bool is_clean = true;
    for (size_t i = 0; i < text.size; i++) {
        if (!count && (i = take_groups(text, i, &to)) == text.size)
            break;
        uint32_t digit = base64_value(text.data[i]);
        if (digit < 64) {
            bits = bits << 6 | digit;
            count += 6;
            if (count >= 8) {
                count -= 8;
                *to++ = (uint8_t)(bits >> count);
            }
        } else if (text.data[i] == '=') {
            /* Some programs pad each line. */
            is_clean &= count != 6;
            count = 0;
        } else {
            is_clean &= is_white(text.data[i]);
        }
    }
    out->size += (size_t)(to - start);
    return is_clean && count != 6 && !(bits & ((1U << count) - 1));
}

void write_unescaped(writer *out, span text, uint8_t mark, uint8_t space)
{
    uint8_t *start = writer_room(out, text.size);
    uint8_t *to = start;
    for (size_t i = 0; i < text.size; i++) {
        uint8_t byte = text.data[i];
        int high = byte == mark ? hex_digit_value((char)byte_at(text, i + 1)) : -1;
        int low = high >= 0 ? hex_digit_value((char)byte_at(text, i + 2)) : -1;
        if (low >= 0) {
            *to++ = (uint8_t)(high * 16 + low);
            i += 2;
        } else {
            *to++ = byte == space ? ' ' : byte;
        }
    }
    out->size += (size_t)(to - start);
}

void write_from_quoted_printable(writer *out, span text)
{
    writer_room(out, text.size);
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        span line = next_line(text, &at);
        span ending = span_between(text, start + line.size, at);
        size_t end = line.size;
        while (end && is_blank(line.data[end - 1]))
            end--;
        bool goes_on = end && line.data[end - 1] == '=';
        line.size = goes_on ? end - 1 : line.size;
        size_t plain = find_byte(line, 0, '=');
        write_bytes(out, span_of(line.data, plain));
        write_unescaped(out, span_from(line, plain), '=', ' ');
        if (!goes_on)
            write_bytes(out, ending);
    }
}

span unflowed(arena *arena, span text, bool deletes_space)
{
    writer out = writer_in(arena);
    writer_room(&out, text.size);
    size_t open_depth = SIZE_MAX; /* of the quotation whose last line goes on */
    for (size_t at = 0; at < text.size;) {
        span line = next_line(text, &at);
        size_t depth = 0;
        while (byte_at(line, depth) == '>')
            depth++;
        span words = span_from(line, depth + (byte_at(line, depth) == ' '));
        if (depth != open_depth) {
            if (open_depth != SIZE_MAX)
                write_char(&out, '\n');
            write_bytes(&out, span_of(line.data, depth ? line.size - words.size : 0));
        }
        bool goes_on = byte_at(words, words.size - 1) == ' ' && !span_equal(words, LITERAL("-- "));
        words.size -= goes_on && deletes_space;
        write_bytes(&out, words);
        if (!goes_on)
            write_char(&out, '\n');
        open_depth = goes_on ? depth : SIZE_MAX;
    }
    return writer_bytes(&out);
}

span unfolded_calendar(arena *arena, span calendar)
{
    writer out = writer_in(arena);
    for (size_t at = 0; at < calendar.size;) {
        span line = next_line(calendar, &at);
        bool goes_on = is_blank(byte_at(line, 0));
        if (!goes_on)
            write_char(&out, '\n');
        for (size_t i = goes_on; i < line.size; i++) {
            bool is_escaped = line.data[i] == '\\' && i + 1 < line.size;
            i += is_escaped;
            write_u8(&out,
                     is_escaped && ascii_lower((char)line.data[i]) == 'n' ? '\n' : line.data[i]);
        }
    }
    return writer_bytes(&out);
}
