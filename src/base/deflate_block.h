/* Writes literals and matches as the blocks of a deflate stream. */
#ifndef OLTEXT_BASE_DEFLATE_BLOCK_H
#define OLTEXT_BASE_DEFLATE_BLOCK_H

#include "base/writer.h"

enum {
    SHORTEST_MATCH = 3,
    LONGEST_MATCH = 258,
    MOST_TOKENS = 16383 /* in one block */
};

typedef struct deflate_token {
    uint16_t distance; /* 0 for a literal */
    uint16_t value;    /* the literal, or the length of the match */
} deflate_token;

typedef struct bit_writer {
    writer bytes;
    uint32_t pending;
    unsigned count; /* of the bits in `pending` */
} bit_writer;

typedef struct deflate_block {
    deflate_token tokens[MOST_TOKENS];
    size_t count;
    span plain; /* what the tokens stand for */
} deflate_block;

/* Writes the block in the shortest of the three forms. A last block is padded to a whole byte. */
void deflate_write_block(bit_writer *out, const deflate_block *block, bool may_store, bool is_last);
/* `plain` has at most 65,535 bytes. */
void deflate_write_stored(bit_writer *out, span plain, bool is_last);

#endif
