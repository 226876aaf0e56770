/* A run of bytes that someone else owns, and small helpers for text. */
#ifndef OLTEXT_BASE_SPAN_H
#define OLTEXT_BASE_SPAN_H

#include "base/printf_like.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct span {
    const uint8_t *data;
    size_t size;
} span;

typedef struct named_bytes {
    const char *name;
    span bytes;
} named_bytes;

#define NO_BYTES ((span){NULL, 0})
/* The bytes of a string literal, without its terminator. */
#define LITERAL(text) ((span){(const uint8_t *)(text), sizeof(text) - 1})

static inline span span_of(const void *data, size_t size)
{
    return (span){data, size};
}

static inline span span_of_text(const char *text)
{
    return span_of(text, strlen(text));
}

static inline span span_from(span bytes, size_t start)
{
    return start < bytes.size ? span_of(bytes.data + start, bytes.size - start) : NO_BYTES;
}

static inline bool span_equal(span a, span b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static inline bool span_starts_with(span bytes, span prefix)
{
    return bytes.size >= prefix.size && span_equal(span_of(bytes.data, prefix.size), prefix);
}

static inline uint16_t load_u16(const uint8_t *at)
{
    return (uint16_t)(at[0] | at[1] << 8);
}

static inline uint32_t load_u32(const uint8_t *at)
{
    return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline uint64_t load_u64(const uint8_t *at)
{
    return load_u32(at) | (uint64_t)load_u32(at + 4) << 32;
}

static inline void store_u16(uint8_t *at, uint16_t value)
{
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)(value >> 8);
}

static inline void store_u32(uint8_t *at, uint32_t value)
{
    store_u16(at, (uint16_t)value);
    store_u16(at + 2, (uint16_t)(value >> 16));
}

static inline void store_u64(uint8_t *at, uint64_t value)
{
    store_u32(at, (uint32_t)value);
    store_u32(at + 4, (uint32_t)(value >> 32));
}

/* These ignore the locale, which a program that links us may have set. */
static inline char ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline char ascii_upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c);
}

static inline bool ascii_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_letter(char c)
{
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

static inline bool text_equal(const char *a, const char *b)
{
    return a == b || (a && b && a[0] == b[0] && strcmp(a, b) == 0);
}

static inline bool text_starts_any_case(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (ascii_lower(*text) != ascii_lower(*prefix))
            return false;
    return true;
}

static inline bool text_equal_any_case(const char *a, const char *b)
{
    return a && b && text_starts_any_case(a, b) && a[strlen(b)] == '\0';
}

static inline bool text_ends_any_case(const char *text, const char *ending)
{
    size_t length = strlen(text);
    return length >= strlen(ending) && text_starts_any_case(text + length - strlen(ending), ending);
}

static inline const char *text_find_any_case(const char *text, const char *part)
{
    for (; *text; text++)
        if (text_starts_any_case(text, part))
            return text;
    return NULL;
}

#endif
