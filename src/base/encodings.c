#include "base/encodings.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char base64_digits[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
/* The first three groups of a GUID are little-endian. */
static const uint8_t guid_order[GUID_SIZE] = {3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15};

static bool is_space(uint8_t c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

int hex_digit_value(char c)
{
    if (ascii_is_digit(c))
        return c - '0';
    c = ascii_lower(c);
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

void write_hex(writer *out, span bytes)
{
    char *at = write_space(out, 2 * bytes.size);
    for (size_t i = 0; i < bytes.size; i++) {
        *at++ = "0123456789ABCDEF"[bytes.data[i] >> 4];
        *at++ = "0123456789ABCDEF"[bytes.data[i] & 15];
    }
}

void write_base64(writer *out, span bytes)
{
    char *at = write_space(out, (bytes.size + 2) / 3 * 4);
    for (size_t i = 0; i < bytes.size; i += 3, at += 4) {
        size_t left = bytes.size - i;
        uint32_t group = (uint32_t)bytes.data[i] << 16 |
                         (left > 1 ? (uint32_t)bytes.data[i + 1] << 8 : 0) |
                         (left > 2 ? bytes.data[i + 2] : 0U);
        at[0] = base64_digits[group >> 18];
        at[1] = base64_digits[group >> 12 & 63];
        at[2] = (char)(left > 1 ? base64_digits[group >> 6 & 63] : '=');
        at[3] = (char)(left > 2 ? base64_digits[group & 63] : '=');
    }
}

void write_guid(writer *out, span guid)
{
    for (size_t i = 0; i < GUID_SIZE && guid.size == GUID_SIZE; i++) {
        if (i == 4 || i == 6 || i == 8 || i == 10)
            write_char(out, '-');
        write_hex(out, span_of(guid.data + guid_order[i], 1));
    }
}

bool parse_hex(arena *arena, span text, span *bytes)
{
    uint8_t *data = arena_alloc(arena, text.size / 2 + 1);
    size_t digits = 0;
    for (size_t i = 0; i < text.size; i++) {
        int value = hex_digit_value((char)text.data[i]);
        if (value >= 0) {
            data[digits / 2] = (uint8_t)(digits % 2 ? data[digits / 2] | value : value << 4);
            digits++;
        } else if (!is_space(text.data[i])) {
            return false;
        }
    }
    *bytes = span_of(data, digits / 2);
    return digits % 2 == 0;
}

bool parse_base64(arena *arena, span text, span *bytes)
{
    /* The table starts at '+', and holds each digit's value plus one, so that 0 means no digit. */
    static const uint8_t values[] = {
        63, 0,  0,  0,  64, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 0,  0,  0,  0,  0,
        0,  0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15, 16, 17, 18,
        19, 20, 21, 22, 23, 24, 25, 26, 0,  0,  0,  0,  0,  0,  27, 28, 29, 30, 31, 32,
        33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52};
    while (text.size && (text.data[text.size - 1] == '=' || is_space(text.data[text.size - 1])))
        text.size--;
    uint8_t *data = arena_alloc(arena, text.size / 4 * 3 + 3);
    size_t size = 0;
    uint32_t group = 0;
    unsigned bits = 0;
    for (size_t i = 0; i < text.size; i++) {
        size_t index = (size_t)text.data[i] - '+';
        if (index >= sizeof values || !values[index]) {
            if (is_space(text.data[i]))
                continue;
            return false;
        }
        group = group << 6 | (values[index] - 1U);
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            data[size++] = (uint8_t)(group >> bits);
        }
    }
    *bytes = span_of(data, size);
    return bits != 6;
}

bool parse_guid(arena *arena, const char *text, span *guid)
{
    uint8_t digits[2 * GUID_SIZE];
    size_t count = 0;
    for (; *text; text++) {
        if (strchr("{-}", *text))
            continue;
        if (count == sizeof digits)
            return false;
        digits[count++] = (uint8_t)*text;
    }
    span in_text_order;
    if (!parse_hex(arena, span_of(digits, count), &in_text_order) ||
        in_text_order.size != GUID_SIZE)
        return false;
    uint8_t *data = arena_alloc(arena, GUID_SIZE);
    for (size_t i = 0; i < GUID_SIZE; i++)
        data[guid_order[i]] = in_text_order.data[i];
    *guid = span_of(data, GUID_SIZE);
    return true;
}

bool parse_integer(const char *text, int64_t *value)
{
    bool negative = *text == '-';
    if (negative || *text == '+')
        text++;
    unsigned base = text_starts_any_case(text, "0x") ? 16 : 10;
    if (base == 16)
        text += 2;
    /* Hexadecimal may fill all 64 bits. */
    uint64_t limit = base == 16 && !negative ? UINT64_MAX : (uint64_t)INT64_MAX + negative;
    uint64_t magnitude = 0;
    do {
        unsigned digit = (unsigned)hex_digit_value(*text);
        if (digit >= base || magnitude > (limit - digit) / base)
            return false;
        magnitude = magnitude * base + digit;
    } while (*++text);
    *value = (int64_t)(negative ? 0 - magnitude : magnitude);
    return true;
}

bool parse_boolean(const char *text, bool *value)
{
    static const char *const spellings[] = {"false", "true", "no", "yes", "off",    "on",
                                            "n",     "y",    "0",  "1",   "$false", "$true"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (text_equal_any_case(text, spellings[i])) {
            *value = i % 2;
            return true;
        }
    }
    return false;
}

static void replace_character(char *text, char from, char to)
{
    char *found = strchr(text, from);
    if (found)
        *found = to;
}

bool parse_real(const char *text, size_t size, uint64_t *bits)
{
    int64_t raw;
    if (text_starts_any_case(text, "0x")) {
        if (!parse_integer(text, &raw))
            return false;
        *bits = (uint64_t)raw;
        return size == 8 || *bits <= UINT32_MAX;
    }
    char local[64];
    size_t length = strlen(text);
    if (!length || length >= sizeof local || strspn(text, "0123456789+-.eE") != length)
        return false;
    memcpy(local, text, length + 1);
    replace_character(local, '.', *localeconv()->decimal_point);
    char *end;
    double value = strtod(local, &end);
    if (*end || fabs(value) > (size == 4 ? FLT_MAX : DBL_MAX))
        return false;
    if (size == 4) {
        float single = (float)value;
        uint32_t single_bits;
        memcpy(&single_bits, &single, sizeof single);
        *bits = single_bits;
    } else {
        memcpy(bits, &value, sizeof value);
    }
    return true;
}

char *real_to_text(arena *arena, uint64_t bits, size_t size)
{
    uint32_t single_bits = (uint32_t)bits;
    float single;
    double value;
    memcpy(&single, &single_bits, sizeof single);
    memcpy(&value, &bits, sizeof value);
    for (int digits = 6; digits <= 17; digits++) {
        char text[40];
        uint64_t again;
        (void)snprintf(text, sizeof text, "%.*g", digits, size == 4 ? (double)single : value);
        replace_character(text, *localeconv()->decimal_point, '.');
        if (parse_real(text, size, &again) && again == bits)
            return arena_text(arena, span_of_text(text));
    }
    return arena_printf(arena, "0x%0*llX", (int)size * 2, (unsigned long long)bits);
}
