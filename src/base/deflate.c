/* Finds the matches. All the input is at hand, but zlib sees it through a sliding window of 64 KB.
 * That affects its choices, so the window's place is followed here too. */
#include "base/deflate.h"

#include "base/deflate_block.h"

#include <zlib.h>

enum {
    HALF_WINDOW = 32768,
    LOOKAHEAD = LONGEST_MATCH + SHORTEST_MATCH + 1,
    FARTHEST = HALF_WINDOW - LOOKAHEAD,
    FARTHEST_SHORT_MATCH = 4096,
    HASH_SIZE = 32768,
    UNHASHED_TAIL = SHORTEST_MATCH - 1,
    FIRST_LAZY_LEVEL = 4,
    LARGEST_STORED = 65535
};

/* How hard a level looks for a match. */
typedef struct effort {
    uint16_t good;  /* after a match of this length, a quarter of the tries will do */
    uint16_t lazy;  /* the same, but none will; at a low level, the longest match that is indexed */
    uint16_t nice;  /* a match of this length ends the search */
    uint16_t tries; /* the most places that are compared */
} effort;

static const effort efforts[] = {
    {0, 0, 0, 0},         {4, 4, 8, 4},         {4, 5, 16, 8},     {4, 6, 32, 32},
    {4, 4, 16, 16},       {8, 16, 32, 32},      {8, 16, 128, 128}, {8, 32, 128, 256},
    {32, 128, 258, 1024}, {32, 258, 258, 4096},
};

struct deflater {
    const uint8_t *data;
    size_t at, end; /* of the piece that is being packed */
    size_t window;  /* where the window starts; no match starts there or before */
    size_t seen;    /* how far the window has been filled */
    int level;
    bool is_older, has_started;
    uint32_t latest[HASH_SIZE];    /* by hash, the last place that has it */
    uint32_t earlier[HALF_WINDOW]; /* by place, the one before it with the same hash */
    deflate_block block;
    bit_writer out;
};

typedef struct match {
    size_t length, distance;
} match;

static const match no_match = {SHORTEST_MATCH - 1, 0};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Returns false at the end of the piece. */
static bool fill_window(deflater *deflater)
{
    if (deflater->seen - deflater->at < LOOKAHEAD) {
        if (deflater->at - deflater->window >= HALF_WINDOW + FARTHEST)
            deflater->window += HALF_WINDOW;
        deflater->seen = least(deflater->end, deflater->window + 2 * (size_t)HALF_WINDOW);
    }
    return deflater->at < deflater->end;
}

/* Indexes a place. Returns the last one before it that has the same hash, or 0. */
static size_t index_place(deflater *deflater, size_t place)
{
    if (place + SHORTEST_MATCH > deflater->end)
        return 0;
    const uint8_t *bytes = deflater->data + place;
    uint32_t *latest = &deflater->latest[(bytes[0] << 10 ^ bytes[1] << 5 ^ bytes[2]) % HASH_SIZE];
    uint32_t before = deflater->earlier[place % HALF_WINDOW] = *latest;
    *latest = (uint32_t)place;
    return before;
}

/* Searches from `place` backwards for a match that is longer than `to_beat`. */
static match find_match(const deflater *deflater, size_t place, size_t to_beat)
{
    const effort *effort = &efforts[deflater->level];
    size_t at = deflater->at;
    size_t longest = least(LONGEST_MATCH, deflater->end - at);
    if (place <= deflater->window || at - place > FARTHEST || to_beat >= longest)
        return no_match;
    size_t limit = at - least(FARTHEST, at - deflater->window);
    size_t enough = least(effort->nice, longest);
    unsigned tries = to_beat >= effort->good ? effort->tries / 4U : effort->tries;
    const uint8_t *here = deflater->data + at;
    match best = no_match;
    do {
        const uint8_t *there = deflater->data + place;
        if (there[to_beat] != here[to_beat] || there[to_beat - 1] != here[to_beat - 1])
            continue;
        size_t length = 0;
        while (length < longest && there[length] == here[length])
            length++;
        if (length <= to_beat)
            continue;
        best = (match){to_beat = length, at - place};
        if (length >= enough)
            break;
    } while ((place = deflater->earlier[place % HALF_WINDOW]) > limit && --tries);
    return best;
}

static void end_block(deflater *deflater, bool is_last)
{
    deflate_block *block = &deflater->block;
    bool is_in_window = block->plain.data >= deflater->data + deflater->window;
    deflate_write_block(&deflater->out, block, is_in_window, is_last);
    block->plain = span_of(block->plain.data + block->plain.size, 0);
    block->count = 0;
}

/* Adds the match, or the next byte where there is none. Returns whether the block is now full. */
static bool add_token(deflate_block *block, match found)
{
    block->tokens[block->count++] = (deflate_token){
        (uint16_t)found.distance,
        found.distance ? (uint16_t)found.length : block->plain.data[block->plain.size]};
    block->plain.size += found.distance ? found.length : 1;
    return block->count == MOST_TOKENS;
}

/* Takes each match as soon as it is found. */
static void pack_greedily(deflater *deflater)
{
    while (fill_window(deflater)) {
        match found = find_match(deflater, index_place(deflater, deflater->at), no_match.length);
        size_t next = deflater->at + (found.distance ? found.length : 1);
        if (found.length <= efforts[deflater->level].lazy && next + SHORTEST_MATCH <= deflater->end)
            while (++deflater->at < next)
                index_place(deflater, deflater->at);
        deflater->at = next;
        if (add_token(&deflater->block, found))
            end_block(deflater, false);
    }
}

/* Takes a match only if no longer one starts at the next byte. */
static void pack_lazily(deflater *deflater)
{
    match previous = no_match;
    bool is_waiting = false; /* the previous byte has no token yet */
    while (fill_window(deflater)) {
        size_t place = index_place(deflater, deflater->at);
        match found = previous.length < efforts[deflater->level].lazy
                          ? find_match(deflater, place, previous.length)
                          : no_match;
        if (found.length == SHORTEST_MATCH && found.distance > FARTHEST_SHORT_MATCH)
            found = no_match;
        bool takes_previous = previous.distance && !found.distance;
        if (is_waiting && add_token(&deflater->block, takes_previous ? previous : no_match))
            end_block(deflater, false);
        for (size_t i = 2; takes_previous && i < previous.length; i++)
            index_place(deflater, ++deflater->at);
        deflater->at++;
        previous = found;
        is_waiting = !takes_previous;
    }
    if (is_waiting)
        add_token(&deflater->block, no_match);
}

static void pack_piece(deflater *deflater, size_t size)
{
    deflater->end += size;
    /* The last places of the piece before could not be hashed without the bytes behind them. */
    for (size_t back = least(deflater->at, UNHASHED_TAIL); back && !deflater->is_older; back--)
        index_place(deflater, deflater->at - back);
    if (deflater->level < FIRST_LAZY_LEVEL)
        pack_greedily(deflater);
    else
        pack_lazily(deflater);
}

static void write_zlib_header(writer *out, int level)
{
    write_u8(out, 0x78);
    write_u8(out, level < 2 ? 0x01 : level < 6 ? 0x5E : level == 6 ? 0x9C : 0xDA);
}

deflater *deflater_new(arena *arena, span plain, int level, bool is_older)
{
    deflater *deflater = NEW(arena, struct deflater);
    deflater->data = deflater->block.plain.data = plain.data;
    deflater->level = level;
    deflater->is_older = is_older;
    deflater->out.bytes = writer_in(arena);
    return deflater;
}

span deflater_pack(deflater *deflater, size_t size)
{
    deflater->out.bytes.size = 0;
    if (!deflater->has_started)
        write_zlib_header(&deflater->out.bytes, deflater->level);
    else if (!size && !deflater->is_older)
        return NO_BYTES; /* zlib does not flush twice in a row */
    deflater->has_started = true;
    pack_piece(deflater, size);
    if (deflater->block.count)
        end_block(deflater, false);
    deflate_write_stored(&deflater->out, NO_BYTES, false);
    /* Stored text relies on the window starting anew behind a piece of this size. */
    if (deflater->is_older && size >= HALF_WINDOW + UNHASHED_TAIL)
        deflater->window = deflater->end - HALF_WINDOW - UNHASHED_TAIL;
    return writer_bytes(&deflater->out.bytes);
}

void deflate_whole(arena *scratch, writer *out, span plain, int level)
{
    deflater *deflater = deflater_new(scratch, plain, level, false);
    if (level) {
        pack_piece(deflater, plain.size);
        end_block(deflater, true);
    } else {
        span rest = plain;
        for (; rest.size > LARGEST_STORED; rest = span_from(rest, LARGEST_STORED))
            deflate_write_stored(&deflater->out, span_of(rest.data, LARGEST_STORED), false);
        deflate_write_stored(&deflater->out, rest, true);
    }
    write_zlib_header(out, level);
    write_bytes(out, writer_bytes(&deflater->out.bytes));
    uLong checksum = adler32(1, plain.data, (uInt)plain.size);
    for (int shift = 24; shift >= 0; shift -= 8)
        write_u8(out, (uint8_t)(checksum >> shift));
}
