/* The hash behind every fingerprint in stored text. It is part of the text format: after a change,
 * the `exact` records in users' texts would no longer match their items. It is not meant to resist
 * an attacker. */
#ifndef OLTEXT_BASE_HASH_H
#define OLTEXT_BASE_HASH_H

#include "base/span.h"

static inline uint64_t hash_number(uint64_t state, uint64_t value)
{
    state = (state ^ value) * 0x9E3779B97F4A7C15U + 0x6A09E667F3BCC909U;
    state ^= state >> 32;
    state *= 0xD6E8FEB86659FD93U;
    return state ^ state >> 29;
}

static inline uint64_t hash_bytes(uint64_t state, span bytes)
{
    size_t at = 0;
    for (; at + 8 <= bytes.size; at += 8)
        state = hash_number(state, load_u64(bytes.data + at));
    uint64_t tail = (uint64_t)bytes.size << 56;
    for (unsigned shift = 0; at < bytes.size; at++, shift += 8)
        tail |= (uint64_t)bytes.data[at] << shift;
    return hash_number(state, tail);
}

static inline uint64_t hash_text(uint64_t state, const char *text)
{
    return hash_bytes(state, span_of_text(text));
}

#endif
