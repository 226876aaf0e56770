/* Small steps through the lines and words of mail. */
#ifndef OLTEXT_MAIL_SCAN_H
#define OLTEXT_MAIL_SCAN_H

#include "base/span.h"

static inline bool is_blank(uint8_t c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_white(uint8_t c)
{
    return is_blank(c) || c == '\r' || c == '\n';
}

static inline bool is_letter_or_digit(uint8_t c)
{
    return ascii_is_letter((char)c) || ascii_is_digit((char)c);
}

static inline bool is_one_of(uint8_t c, const char *characters)
{
    return c && strchr(characters, c);
}

/* Returns 0 past the end. */
static inline uint8_t byte_at(span text, size_t at)
{
    return at < text.size ? text.data[at] : 0;
}

static inline span span_between(span text, size_t start, size_t end)
{
    return span_from(span_of(text.data, end < text.size ? end : text.size), start);
}

/* Returns the size of the text if the byte is not there. */
static inline size_t find_byte(span text, size_t from, uint8_t byte)
{
    const uint8_t *found =
        from < text.size ? memchr(text.data + from, byte, text.size - from) : NULL;
    return found ? (size_t)(found - text.data) : text.size;
}

/* Returns the place of the next byte that is no ASCII, or the size of the text. */
static inline size_t end_of_ascii(span text, size_t at)
{
    while (at + 8 <= text.size && !(load_u64(text.data + at) & 0x8080808080808080U))
        at += 8;
    while (at < text.size && text.data[at] < 0x80)
        at++;
    return at;
}

static inline span trimmed(span text)
{
    while (text.size && is_white(text.data[text.size - 1]))
        text.size--;
    size_t start = 0;
    while (start < text.size && is_white(text.data[start]))
        start++;
    return span_from(text, start);
}

/* Returns the line at `*at` without its ending, and moves `*at` to the next one. */
static inline span next_line(span text, size_t *at)
{
    size_t end = find_byte(text, *at, '\n');
    span line = span_between(text, *at, end);
    *at = end + (end < text.size);
    while (line.size && line.data[line.size - 1] == '\r')
        line.size--;
    return line;
}

/* These ignore the case of the text. Their second argument is in lower case. */
static inline bool starts_with_word(span text, const char *word)
{
    for (size_t i = 0; word[i]; i++)
        if (ascii_lower((char)byte_at(text, i)) != word[i])
            return false;
    return true;
}

static inline bool is_word(span text, const char *word)
{
    return starts_with_word(text, word) && text.size == strlen(word);
}

/* Returns the size of the text if the word is not there. */
static inline size_t find_word(span text, size_t from, const char *word)
{
    for (; from < text.size; from++)
        if (ascii_lower((char)text.data[from]) == *word &&
            starts_with_word(span_from(text, from), word))
            return from;
    return text.size;
}

/* Returns the place of the text among words that each end in a space, from 0, or -1. */
static inline int place_among(span text, const char *words)
{
    for (int place = 0; *words; place++, words++) {
        size_t same = 0;
        while (same < text.size && *words != ' ' && ascii_lower((char)text.data[same]) == *words)
            same++, words++;
        if (same == text.size && *words == ' ')
            return place;
        while (*words != ' ')
            words++;
    }
    return -1;
}

static inline bool is_among(span text, const char *words)
{
    return place_among(text, words) >= 0;
}

#endif
