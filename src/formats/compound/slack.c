/* Slack is the bytes outside every stream and table: free sectors, the ends of sectors and names,
 * and unused fields. It is stored as the difference (XOR) from the rendered file, so it holds no
 * stream's content. */
#include "formats/compound/placement.h"

/* A run of identical difference bytes ends the current piece once it is this long. A shorter run
 * takes less text than starting a new piece would. */
enum {
    LONG_RUN = 32
};

static const field piece_fields[] = {
    {"at", &u32_shape, "The offset in the file.", true},
    {"xor", &base64_shape, "The difference from what would be written there.", true},
    {"repeat", &u32_shape, "How often it repeats. Default: 1."},
    {0},
};
static const shape piece_shape = LINE_SHAPE("slack-piece", piece_fields);
const shape slack_shape = LIST_SHAPE("piece", &piece_shape);

static size_t run_length(span file, span rendered, size_t start)
{
    uint8_t difference = file.data[start] ^ rendered.data[start];
    size_t end = start + 1;
    while (end < file.size && (file.data[end] ^ rendered.data[end]) == difference)
        end++;
    return end - start;
}

static void add_piece(arena *arena, node *slack, span file, span rendered, size_t at, size_t size,
                      size_t times)
{
    if (!size)
        return;
    uint8_t *difference = arena_alloc(arena, size);
    for (size_t i = 0; i < size; i++)
        difference[i] = file.data[at + i] ^ rendered.data[at + i];
    node *piece = list_add(slack, map_new(arena));
    map_put_integer(arena, piece, "at", (int64_t)at);
    map_put_bytes(arena, piece, "xor", span_of(difference, size));
    if (times > 1)
        map_put_integer(arena, piece, "repeat", (int64_t)times);
}

node *slack_find(arena *arena, span file, span rendered)
{
    node *slack = list_new(arena);
    size_t start = 0; /* where the current piece starts */
    for (size_t at = 0, run; at < file.size; at += run) {
        run = run_length(file, rendered, at);
        bool is_same = file.data[at] == rendered.data[at];
        if (run >= LONG_RUN || (is_same && (at == start || at + run == file.size))) {
            add_piece(arena, slack, file, rendered, start, at - start, 1);
            add_piece(arena, slack, file, rendered, at, !is_same, run);
            start = at + run;
        }
    }
    add_piece(arena, slack, file, rendered, start, file.size - start, 1);
    return slack->count ? slack : NULL;
}

void slack_restore(const node *slack, uint8_t *file, size_t size)
{
    size_t end = 0;
    EACH (piece, slack) {
        span difference = map_bytes(piece, "xor");
        size_t at = (size_t)map_integer(piece, "at", 0);
        uint64_t length = difference.size * (uint64_t)map_integer(piece, "repeat", 1);
        if (at < end || at > size || length > size - at)
            return;
        for (size_t i = 0; i < length; i++)
            file[at + i] ^= difference.data[i % difference.size];
        end = at + (size_t)length;
    }
}
