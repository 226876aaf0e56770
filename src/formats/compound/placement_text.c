/* Converts a placement to text and back. A chain is written as ranges of sectors, such as "4-9,12".
 * An entry is written as its directory slot, `r` or `b` for its colour, and then whichever it has
 * of `<left`, `>right`, `^child` and `@chain`. */
#include "formats/compound/placement.h"

static const field placement_fields[] = {
    {"size", &u32_shape, "The size of the file.", true},
    {"fat", &text_shape, "The sectors of the FAT."},
    {"difat", &text_shape, "The sectors of the DIFAT."},
    {"directory", &text_shape, "The sectors of the directory."},
    {"mini-fat", &text_shape, "The sectors of the mini FAT."},
    {"mini-stream", &text_shape, "The sectors of the mini stream."},
    {"mini-size", &u32_shape, "The size of the mini stream."},
    {"entries", &text_shape, "Each entry's slot, colour, links and sectors.", true},
    {0},
};
const shape placement_shape = RECORD_SHAPE("sector-layout", placement_fields);

enum {
    FIRST_CHAIN_FIELD = 1,
    CHAIN_COUNT = 5
};

static void write_chain(writer *out, chain sectors)
{
    for (size_t start = 0, end; start < sectors.count; start = end) {
        for (end = start + 1;
             end < sectors.count && sectors.sectors[end] == sectors.sectors[end - 1] + 1;)
            end++;
        write_text(out, start ? "," : "");
        write_decimal(out, sectors.sectors[start]);
        if (end > start + 1) {
            write_char(out, '-');
            write_decimal(out, sectors.sectors[end - 1]);
        }
    }
}

static void write_link(writer *out, char mark, uint32_t slot)
{
    if (slot != NO_ENTRY) {
        write_char(out, mark);
        write_decimal(out, slot);
    }
}

node *placement_to_text(arena *arena, const compound_placement *placement)
{
    node *text = map_new(arena);
    map_put_integer(arena, text, "size", (int64_t)placement->file_size);
    const chain chains[CHAIN_COUNT] = {placement->fat, placement->difat, placement->directory,
                                       placement->mini_fat, placement->mini_stream};
    for (size_t i = 0; i < CHAIN_COUNT; i++) {
        writer runs = writer_in(arena);
        write_chain(&runs, chains[i]);
        map_put_text(arena, text, placement_fields[FIRST_CHAIN_FIELD + i].key,
                     runs.size ? writer_text(&runs) : NULL);
    }
    if (placement->mini_size)
        map_put_integer(arena, text, "mini-size", placement->mini_size);
    writer entries = writer_in(arena);
    for (size_t i = 0; i < placement->count; i++) {
        const placed_entry *placed = &placement->entries[i];
        write_text(&entries, i ? " " : "");
        write_decimal(&entries, placed->slot);
        write_char(&entries, placed->is_red ? 'r' : 'b');
        write_link(&entries, '<', placed->left);
        write_link(&entries, '>', placed->right);
        write_link(&entries, '^', placed->child);
        write_text(&entries, placed->data.count ? "@" : "");
        write_chain(&entries, placed->data);
    }
    map_put_text(arena, text, "entries", writer_text(&entries));
    return text;
}

typedef struct scanner {
    arena *arena;
    const char *at;
    size_t sectors_left; /* how many more sectors a file of this size can have */
    bool failed;
} scanner;

static bool take_mark(scanner *in, char mark)
{
    bool found = *in->at == mark;
    in->at += found;
    return found;
}

static uint32_t take_number(scanner *in)
{
    uint64_t number = 0;
    in->failed |= !ascii_is_digit(*in->at);
    for (; ascii_is_digit(*in->at) && number <= UINT32_MAX; in->at++)
        number = number * 10 + (uint64_t)(*in->at - '0');
    in->failed |= number > UINT32_MAX;
    return (uint32_t)number;
}

static chain take_chain(scanner *in)
{
    VECTOR(uint32_t) sectors = VECTOR_IN(in->arena);
    while (ascii_is_digit(*in->at) && !in->failed) {
        uint32_t first = take_number(in);
        uint32_t last = take_mark(in, '-') ? take_number(in) : first;
        in->failed |= last < first || last - first >= in->sectors_left;
        for (uint64_t sector = first; sector <= last && !in->failed; sector++, in->sectors_left--)
            *PUSH(&sectors) = (uint32_t)sector;
        take_mark(in, ',');
    }
    return (chain){sectors.items, sectors.count};
}

static uint32_t take_link(scanner *in, char mark)
{
    return take_mark(in, mark) ? take_number(in) : NO_ENTRY;
}

bool placement_from_text(arena *arena, const node *text, compound_placement *placement)
{
    placement->file_size = (size_t)map_integer(text, "size", 0);
    placement->mini_size = (uint32_t)map_integer(text, "mini-size", 0);
    if (placement->file_size < HEADER_SIZE || placement->file_size > LARGEST_FILE)
        return false;
    scanner in = {arena, .sectors_left = units_for(placement->file_size, placement->shift)};
    chain *chains[CHAIN_COUNT] = {&placement->fat, &placement->difat, &placement->directory,
                                  &placement->mini_fat, &placement->mini_stream};
    for (size_t i = 0; i < CHAIN_COUNT; i++) {
        in.at = map_text(text, placement_fields[FIRST_CHAIN_FIELD + i].key, "");
        *chains[i] = take_chain(&in);
    }
    in.at = map_text(text, "entries", "");
    in.sectors_left += units_for(placement->file_size, MINI_SHIFT);
    for (size_t i = 0; i < placement->count && !in.failed; i++) {
        placed_entry *placed = &placement->entries[i];
        placed->slot = take_number(&in);
        placed->is_red = take_mark(&in, 'r') || !take_mark(&in, 'b');
        placed->left = take_link(&in, '<');
        placed->right = take_link(&in, '>');
        placed->child = take_link(&in, '^');
        placed->data = take_mark(&in, '@') ? take_chain(&in) : (chain){0};
        take_mark(&in, ' ');
    }
    return !in.failed && !*in.at;
}
