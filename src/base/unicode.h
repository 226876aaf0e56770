/* "Text" throughout the library is terminated UTF-8 that every YAML, JSON and XML tool can carry.
 * What they cannot (NUL, most control characters, half a surrogate pair, U+FFFE and U+FFFF) stands
 * as the escape {U+XXXX}, and a brace that would look like an escape stands as {U+007B}. */
#ifndef OLTEXT_BASE_UNICODE_H
#define OLTEXT_BASE_UNICODE_H

#include "base/writer.h"

#define NOT_UTF8 UINT32_MAX

/* Returns the character at `*at` and advances `*at` past it. For invalid UTF-8 it returns NOT_UTF8
 * and advances by one byte. */
uint32_t utf8_next(span bytes, size_t *at);
/* The length of the valid part at the start. */
size_t utf8_valid_length(span bytes);
size_t utf8_count_characters(span bytes);
void write_utf8(writer *out, uint32_t character);
bool is_ascii(span bytes);

/* Whether text must hold this character as an escape. */
bool needs_escape(uint32_t character);
/* Appends one character to text, escaped if need be. */
void text_append(writer *text, uint32_t character);
/* The next character of text, with an escape resolved; the cursor must not be at the end. */
uint32_t text_next(const char **cursor);
/* Makes text of a string that a parser gave. Escapes in it stay, and characters that need an escape
 * get one. */
char *text_from_parsed(arena *arena, span utf8);

/* Makes text of little-endian UTF-16, which may be invalid but must have an even size. */
char *text_from_utf16(arena *arena, span units);
/* Writes little-endian UTF-16 without a terminator. */
void write_utf16(writer *out, const char *text);

/* Whether it is a control character, a line break, or a character that is invisible or reorders a
 * line. Every syntax writes these in its own escaped form. */
static inline bool is_hard_to_see(uint32_t c)
{
    return c < 0x20 || (c >= 0x7F && c <= 0xA0) || c == 0x200B || (c >= 0x2028 && c <= 0x202E) ||
           (c >= 0x2066 && c <= 0x2069) || c == 0xFEFF;
}

/* Writes text into a line of a report. A line break in it must not start what looks like another
 * line, so whatever is hard to see becomes an escape, and invalid UTF-8 becomes U+FFFD. */
void write_for_reading(writer *out, const char *text);

/* Writes the inside of a double-quoted string, with escapes that both YAML and JSON read. */
void write_backslashed(writer *out, span text);

/* For comparing without regard to case: Latin, Greek and Cyrillic letters become lower case. */
char *text_fold_case(arena *arena, const char *text);
/* Shortens a text to 64 characters and "...", for quoting in a message. */
const char *text_excerpt(arena *arena, const char *text);

#endif
