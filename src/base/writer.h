/* A growing buffer in an arena, for little-endian values and text. */
#ifndef OLTEXT_BASE_WRITER_H
#define OLTEXT_BASE_WRITER_H

#include "base/arena.h"

typedef struct writer {
    arena *arena;
    uint8_t *data;
    size_t size, capacity;
} writer;

static inline writer writer_in(arena *arena)
{
    return (writer){.arena = arena};
}

void writer_grow(writer *out, size_t more);

/* Makes room for `size` more bytes and returns its address. It does not change `out->size`. */
static inline uint8_t *writer_room(writer *out, size_t size)
{
    if (size >= out->capacity - out->size)
        writer_grow(out, size);
    return out->data + out->size;
}

/* Appends `size` bytes for the caller to fill in. */
static inline void *write_space(writer *out, size_t size)
{
    uint8_t *space = writer_room(out, size);
    out->size += size;
    return space;
}

static inline span writer_bytes(const writer *out)
{
    return span_of(out->data, out->size);
}

/* The content with a terminator behind it; valid until the next write. */
static inline char *writer_text(writer *out)
{
    *writer_room(out, 1) = 0;
    return (char *)out->data;
}

/* The content, with a terminator behind it that is not counted. */
static inline span writer_finish(writer *out)
{
    return span_of(writer_text(out), out->size);
}

static inline void write_bytes(writer *out, span bytes)
{
    if (bytes.size)
        memcpy(write_space(out, bytes.size), bytes.data, bytes.size);
}

static inline void write_repeated(writer *out, uint8_t byte, size_t count)
{
    memset(write_space(out, count), byte, count);
}

static inline void write_u8(writer *out, uint8_t value)
{
    *(uint8_t *)write_space(out, 1) = value;
}

static inline void write_u16(writer *out, uint16_t value)
{
    store_u16(write_space(out, 2), value);
}

static inline void write_u32(writer *out, uint32_t value)
{
    store_u32(write_space(out, 4), value);
}

static inline void write_u64(writer *out, uint64_t value)
{
    store_u64(write_space(out, 8), value);
}

/* Writes a u32 length and then the bytes. */
static inline void write_sized(writer *out, span bytes)
{
    write_u32(out, (uint32_t)bytes.size);
    write_bytes(out, bytes);
}

static inline void write_char(writer *out, char c)
{
    write_u8(out, (uint8_t)c);
}

static inline void write_text(writer *out, const char *text)
{
    write_bytes(out, span_of_text(text));
}

void write_decimal(writer *out, int64_t value);
/* Writes at least `digits` digits, in upper case and without a prefix. */
void write_hex_number(writer *out, uint64_t value, int digits);
void write_printf(writer *out, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
