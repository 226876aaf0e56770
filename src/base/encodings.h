/* Bytes and numbers as text: hex, base64, GUIDs, integers, reals and booleans. */
#ifndef OLTEXT_BASE_ENCODINGS_H
#define OLTEXT_BASE_ENCODINGS_H

#include "base/writer.h"

enum {
    GUID_SIZE = 16
};

/* Returns -1 for a character that is not a hexadecimal digit. */
int hex_digit_value(char c);

void write_hex(writer *out, span bytes);
void write_base64(writer *out, span bytes);
/* Takes a GUID in Windows' byte order, and writes it in upper case without braces. */
void write_guid(writer *out, span guid);

/* Each returns false when the text is not of its kind. White space in hex and base64 is skipped. */
bool parse_hex(arena *arena, span text, span *bytes);
bool parse_base64(arena *arena, span text, span *bytes);
bool parse_guid(arena *arena, const char *text, span *guid);
/* Accepts decimal, or hexadecimal after 0x. */
bool parse_integer(const char *text, int64_t *value);
bool parse_boolean(const char *text, bool *value);

/* Returns the shortest decimal that reads back as this IEEE number of 4 or 8 bytes. Where there is
 * none (NaN, infinity), it returns 0x and the bits in hexadecimal. */
char *real_to_text(arena *arena, uint64_t bits, size_t size);
bool parse_real(const char *text, size_t size, uint64_t *bits);

#endif
