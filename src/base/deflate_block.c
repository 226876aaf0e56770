#include "base/deflate_block.h"

#include "base/huffman.h"

enum {
    END_OF_BLOCK = 256,
    FIRST_LENGTH_SYMBOL = 257,
    LONGEST_MATCH_SYMBOL = 285,
    DISTANCE_SYMBOLS = 30,
    /* A block's header describes its two codes in a third alphabet: lengths, and three repeats. */
    REPEAT_LAST = 16,
    FEW_ZEROS = 17,
    MANY_ZEROS = 18,
    HEADER_SYMBOLS = 19,
    LONGEST_HEADER_CODE = 7
};

enum block_form {
    STORED,
    FIXED,
    DYNAMIC
};

static const uint8_t header_order[HEADER_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                     11, 4,  12, 3, 13, 2, 14, 1, 15};

/* A symbol, and the extra bits that follow its code. */
typedef struct symbol {
    uint16_t number, extra, extra_size;
} symbol;

typedef struct block_codes {
    huffman_code literals, distances;
} block_codes;

typedef struct block_header {
    symbol symbols[HUFFMAN_SYMBOLS + DISTANCE_SYMBOLS];
    size_t count;
    huffman_code code;
    unsigned listed; /* how many of `header_order` have their length written */
} block_header;

static void write_bits(bit_writer *out, uint32_t value, unsigned size)
{
    out->pending |= value << out->count;
    for (out->count += size; out->count >= 8; out->count -= 8, out->pending >>= 8)
        write_u8(&out->bytes, (uint8_t)out->pending);
}

static void pad_to_byte(bit_writer *out)
{
    write_bits(out, 0, (8 - out->count) % 8);
}

static void write_symbol(bit_writer *out, const huffman_code *code, symbol symbol)
{
    write_bits(out, code->bits[symbol.number], code->lengths[symbol.number]);
    write_bits(out, symbol.extra, symbol.extra_size);
}

/* Lengths and distances come in ranges that double in size after every `group` symbols. */
static symbol ranged_symbol(unsigned offset, unsigned group, unsigned first)
{
    unsigned size = 0;
    while (offset >> size >= 2 * group)
        size++;
    return (symbol){(uint16_t)(first + size * group + (offset >> size)),
                    (uint16_t)(offset & ((1U << size) - 1)), (uint16_t)size};
}

static symbol literal_symbol(deflate_token token)
{
    if (!token.distance)
        return (symbol){token.value};
    if (token.value == LONGEST_MATCH)
        return (symbol){LONGEST_MATCH_SYMBOL};
    return ranged_symbol((unsigned)token.value - SHORTEST_MATCH, 4, FIRST_LENGTH_SYMBOL);
}

static symbol distance_symbol(deflate_token token)
{
    return ranged_symbol(token.distance - 1U, 2, 0);
}

static void make_fixed_codes(block_codes *codes)
{
    codes->literals.count = HUFFMAN_SYMBOLS;
    for (unsigned i = 0; i < HUFFMAN_SYMBOLS; i++)
        codes->literals.lengths[i] = i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8;
    codes->distances.count = DISTANCE_SYMBOLS;
    memset(codes->distances.lengths, 5, DISTANCE_SYMBOLS);
    huffman_assign_bits(&codes->literals);
    huffman_assign_bits(&codes->distances);
}

static void describe_run(block_header *header, uint8_t length, unsigned run, bool continues)
{
    symbol *symbols = header->symbols;
    if (run < (length && !continues ? 4U : 3U)) {
        while (run--)
            symbols[header->count++] = (symbol){length};
    } else if (length) {
        if (!continues)
            symbols[header->count++] = (symbol){length};
        symbols[header->count++] = (symbol){REPEAT_LAST, (uint16_t)(run - 3 - !continues), 2};
    } else {
        symbols[header->count++] = run <= 10 ? (symbol){FEW_ZEROS, (uint16_t)(run - 3), 3}
                                             : (symbol){MANY_ZEROS, (uint16_t)(run - 11), 7};
    }
}

static void describe_code(block_header *header, const huffman_code *code)
{
    for (unsigned at = 0, run; at < code->count; at += run) {
        uint8_t length = code->lengths[at];
        bool continues = at && code->lengths[at - 1] == length;
        unsigned longest = !length ? 138 : continues ? 6 : 7;
        run = 1;
        while (run < longest && at + run < code->count && code->lengths[at + run] == length)
            run++;
        describe_run(header, length, run, continues);
    }
}

/* Returns the size of the header in bits. */
static size_t make_header(block_header *header, const block_codes *codes)
{
    uint32_t uses[HUFFMAN_SYMBOLS] = {0};
    size_t extra = 0;
    describe_code(header, &codes->literals);
    describe_code(header, &codes->distances);
    for (size_t i = 0; i < header->count; i++) {
        uses[header->symbols[i].number]++;
        extra += header->symbols[i].extra_size;
    }
    huffman_build(&header->code, uses, LONGEST_HEADER_CODE);
    header->listed = HEADER_SYMBOLS;
    while (header->listed > 4 && !header->code.lengths[header_order[header->listed - 1]])
        header->listed--;
    return 5 + 5 + 4 + 3 * (size_t)header->listed + huffman_size(&header->code, uses) + extra;
}

static void write_header(bit_writer *out, const block_header *header, const block_codes *codes)
{
    write_bits(out, codes->literals.count - FIRST_LENGTH_SYMBOL, 5);
    write_bits(out, codes->distances.count - 1, 5);
    write_bits(out, header->listed - 4, 4);
    for (unsigned i = 0; i < header->listed; i++)
        write_bits(out, header->code.lengths[header_order[i]], 3);
    for (size_t i = 0; i < header->count; i++)
        write_symbol(out, &header->code, header->symbols[i]);
}

static void write_tokens(bit_writer *out, const deflate_block *block, const block_codes *codes)
{
    for (size_t i = 0; i < block->count; i++) {
        write_symbol(out, &codes->literals, literal_symbol(block->tokens[i]));
        if (block->tokens[i].distance)
            write_symbol(out, &codes->distances, distance_symbol(block->tokens[i]));
    }
    write_symbol(out, &codes->literals, (symbol){END_OF_BLOCK});
}

typedef struct block_uses {
    uint32_t literals[HUFFMAN_SYMBOLS], distances[HUFFMAN_SYMBOLS];
    size_t extra_bits;
} block_uses;

static void count_uses(block_uses *uses, const deflate_block *block)
{
    uses->literals[END_OF_BLOCK] = 1;
    for (size_t i = 0; i < block->count; i++) {
        symbol literal = literal_symbol(block->tokens[i]);
        uses->literals[literal.number]++;
        if (!block->tokens[i].distance)
            continue;
        symbol distance = distance_symbol(block->tokens[i]);
        uses->distances[distance.number]++;
        uses->extra_bits += (size_t)literal.extra_size + distance.extra_size;
    }
}

static size_t size_in_bytes(const block_codes *codes, const block_uses *uses, size_t header_bits)
{
    return (3 + header_bits + huffman_size(&codes->literals, uses->literals) +
            huffman_size(&codes->distances, uses->distances) + uses->extra_bits + 7) /
           8;
}

void deflate_write_block(bit_writer *out, const deflate_block *block, bool may_store, bool is_last)
{
    block_uses uses = {0};
    block_codes fixed = {0};
    block_codes own = {0};
    block_header header = {0};
    count_uses(&uses, block);
    make_fixed_codes(&fixed);
    huffman_build(&own.literals, uses.literals, LONGEST_CODE);
    huffman_build(&own.distances, uses.distances, LONGEST_CODE);
    size_t own_size = size_in_bytes(&own, &uses, make_header(&header, &own));
    size_t fixed_size = size_in_bytes(&fixed, &uses, 0);
    bool is_fixed = fixed_size <= own_size;
    if (may_store && block->plain.size + 4 <= (is_fixed ? fixed_size : own_size)) {
        deflate_write_stored(out, block->plain, is_last);
        return;
    }
    write_bits(out, is_last, 1);
    write_bits(out, is_fixed ? FIXED : DYNAMIC, 2);
    if (!is_fixed)
        write_header(out, &header, &own);
    write_tokens(out, block, is_fixed ? &fixed : &own);
    if (is_last)
        pad_to_byte(out);
}

void deflate_write_stored(bit_writer *out, span plain, bool is_last)
{
    write_bits(out, is_last, 1);
    write_bits(out, STORED, 2);
    pad_to_byte(out);
    write_u16(&out->bytes, (uint16_t)plain.size);
    write_u16(&out->bytes, (uint16_t)~plain.size);
    write_bytes(&out->bytes, plain);
}
