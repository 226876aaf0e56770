/* Reads little-endian values within bounds. After one failed read all further ones give zero, and
 * the first problem is kept, so a decoder needs to look for errors only at its end. */
#ifndef OLTEXT_BASE_READER_H
#define OLTEXT_BASE_READER_H

#include "base/span.h"

typedef struct reader {
    span bytes;
    size_t at;
    const char *problem; /* NULL while all is well */
    size_t problem_at;
} reader;

static inline reader reader_of(span bytes)
{
    return (reader){.bytes = bytes};
}

static inline size_t reader_left(const reader *in)
{
    return in->bytes.size - in->at;
}

static inline void reader_fail(reader *in, size_t at, const char *problem)
{
    if (!in->problem) {
        in->problem = problem;
        in->problem_at = at;
    }
    in->at = in->bytes.size;
}

static inline span read_bytes(reader *in, size_t size)
{
    if (size > reader_left(in)) {
        reader_fail(in, in->at, "the data ends too early");
        return NO_BYTES;
    }
    in->at += size;
    return size ? span_of(in->bytes.data + in->at - size, size) : NO_BYTES;
}

static inline uint8_t read_u8(reader *in)
{
    span bytes = read_bytes(in, 1);
    return bytes.size ? bytes.data[0] : 0;
}

static inline uint16_t read_u16(reader *in)
{
    span bytes = read_bytes(in, 2);
    return bytes.size ? load_u16(bytes.data) : 0;
}

static inline uint32_t read_u32(reader *in)
{
    span bytes = read_bytes(in, 4);
    return bytes.size ? load_u32(bytes.data) : 0;
}

static inline uint64_t read_u64(reader *in)
{
    span bytes = read_bytes(in, 8);
    return bytes.size ? load_u64(bytes.data) : 0;
}

/* Reads a u32 count of items, and fails if the rest of the data cannot hold that many of at least
 * `item_size` bytes each. */
static inline uint32_t read_count(reader *in, size_t item_size)
{
    uint32_t count = read_u32(in);
    if (count <= reader_left(in) / item_size)
        return count;
    reader_fail(in, in->at - 4, "a count or length is larger than the data that is left");
    return 0;
}

/* Reads a u32 length and then that many bytes. */
static inline span read_sized(reader *in)
{
    return read_bytes(in, read_count(in, 1));
}

/* What was read since `start`. */
static inline span reader_since(const reader *in, size_t start)
{
    return start < in->at ? span_of(in->bytes.data + start, in->at - start) : NO_BYTES;
}

/* Reads units of `width` bytes up to a zero unit, which is consumed but not returned. */
static inline span read_terminated(reader *in, size_t width)
{
    size_t start = in->at;
    while (!in->problem && (width == 1 ? read_u8(in) : read_u16(in)) != 0)
        continue;
    return in->problem ? NO_BYTES : span_of(in->bytes.data + start, in->at - start - width);
}

#endif
