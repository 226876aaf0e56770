/* Bytes and numbers as text: hex, base64, GUIDs, integers, reals and booleans. */
#ifndef OLTEXT_BASE_ENCODINGS_H
#define OLTEXT_BASE_ENCODINGS_H

#include "base/writer.h"

enum {
    GUID_SIZE = 16
};

/* -1 for another character. */
int hex_digit_value(char c);

void write_hex(writer *out, span bytes);
void write_base64(writer *out, span bytes);
/* In Windows' byte order, upper case, without braces. */
void write_guid(writer *out, span guid);

/* Each returns false when the text is not of its kind. White space in hex and base64 is skipped. */
bool parse_hex(arena *arena, span text, span *bytes);
bool parse_base64(arena *arena, span text, span *bytes);
bool parse_guid(arena *arena, const char *text, span *guid);
/* Decimal, or hexadecimal after 0x. */
bool parse_integer(const char *text, int64_t *value);
bool parse_boolean(const char *text, bool *value);

/* An IEEE number of `size` 4 or 8 as the shortest decimal that gives it back, or, where there is
 * none (NaN, infinity), as its bits after 0x. */
char *real_to_text(arena *arena, uint64_t bits, size_t size);
bool parse_real(const char *text, size_t size, uint64_t *bits);

#endif
