/* The Huffman codes of a deflate stream. Ties are broken as zlib breaks them: see deflate.h. */
#ifndef OLTEXT_BASE_HUFFMAN_H
#define OLTEXT_BASE_HUFFMAN_H

#include "base/span.h"

enum {
    HUFFMAN_SYMBOLS = 288,
    LONGEST_CODE = 15
};

typedef struct huffman_code {
    unsigned count; /* no symbol from here on has a code */
    uint8_t lengths[HUFFMAN_SYMBOLS];
    uint16_t bits[HUFFMAN_SYMBOLS]; /* the first bit is the lowest */
} huffman_code;

/* Fills in a code that starts as zeros. No symbol gets more than `longest` bits. */
void huffman_build(huffman_code *code, const uint32_t uses[HUFFMAN_SYMBOLS], unsigned longest);
/* Derives `bits` from `lengths`. */
void huffman_assign_bits(huffman_code *code);
/* The number of bits that all these uses take. */
size_t huffman_size(const huffman_code *code, const uint32_t uses[HUFFMAN_SYMBOLS]);

#endif
