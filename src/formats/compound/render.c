/* Turns a placement and its streams into the bytes of a file. */
#include "base/unicode.h"
#include "formats/compound/placement.h"

typedef struct canvas {
    const compound_placement *placement;
    uint8_t *file;
} canvas;

/* Writes `bytes` at offset `at` of the data that a chain of sectors holds. */
static void put(const canvas *canvas, chain sectors, size_t at, span bytes)
{
    unsigned shift = canvas->placement->shift;
    size_t sector_size = (size_t)1 << shift;
    while (bytes.size && at >> shift < sectors.count) {
        size_t within = at & (sector_size - 1);
        size_t size = bytes.size < sector_size - within ? bytes.size : sector_size - within;
        uint64_t offset = (((uint64_t)sectors.sectors[at >> shift] + 1) << shift) + within;
        uint64_t room =
            offset < canvas->placement->file_size ? canvas->placement->file_size - offset : 0;
        if (room)
            memcpy(canvas->file + offset, bytes.data, size < room ? size : (size_t)room);
        at += size;
        bytes = span_from(bytes, size);
    }
}

static void put_word(const canvas *canvas, chain table, size_t index, uint32_t value)
{
    uint8_t bytes[4];
    store_u32(bytes, value);
    put(canvas, table, 4 * index, span_of(bytes, sizeof bytes));
}

static void fill(const canvas *canvas, chain sectors, const uint8_t pattern[ENTRY_SIZE])
{
    for (size_t at = 0; at < sectors.count << canvas->placement->shift; at += ENTRY_SIZE)
        put(canvas, sectors, at, span_of(pattern, ENTRY_SIZE));
}

static void link_chain(const canvas *canvas, chain table, chain linked)
{
    for (size_t i = 0; i < linked.count; i++)
        put_word(canvas, table, linked.sectors[i],
                 i + 1 < linked.count ? linked.sectors[i + 1] : END_OF_CHAIN);
}

static uint32_t start_of(chain sectors)
{
    return sectors.count ? sectors.sectors[0] : END_OF_CHAIN;
}

static void render_header(const canvas *canvas)
{
    const compound_placement *placement = canvas->placement;
    bool is_large = placement->shift == LARGE_SHIFT;
    uint8_t *header = memcpy(canvas->file, COMPOUND_MAGIC.data, COMPOUND_MAGIC.size);
    store_u16(header + 24, placement->minor_version);
    store_u16(header + 26, is_large ? 4 : 3);
    store_u16(header + 28, 0xFFFE);
    store_u16(header + 30, (uint16_t)placement->shift);
    store_u16(header + 32, MINI_SHIFT);
    store_u32(header + 40, is_large ? (uint32_t)placement->directory.count : 0);
    store_u32(header + 44, (uint32_t)placement->fat.count);
    store_u32(header + 48, start_of(placement->directory));
    store_u32(header + 56, MINI_LIMIT);
    store_u32(header + 60, start_of(placement->mini_fat));
    store_u32(header + 64, (uint32_t)placement->mini_fat.count);
    store_u32(header + 68, start_of(placement->difat));
    store_u32(header + 72, (uint32_t)placement->difat.count);
    for (size_t i = 0; i < HEADER_DIFAT_COUNT; i++)
        store_u32(header + HEADER_DIFAT_AT + 4 * i,
                  i < placement->fat.count ? placement->fat.sectors[i] : FREE_SECTOR);
}

static void render_tables(const canvas *canvas)
{
    const compound_placement *placement = canvas->placement;
    uint8_t free_words[ENTRY_SIZE];
    memset(free_words, 0xFF, sizeof free_words);
    fill(canvas, placement->fat, free_words);
    fill(canvas, placement->difat, free_words);
    fill(canvas, placement->mini_fat, free_words);

    /* The last word of a DIFAT sector leads to the next. */
    size_t words = ((size_t)1 << placement->shift) / 4;
    for (size_t i = 0; i < placement->fat.count; i++) {
        put_word(canvas, placement->fat, placement->fat.sectors[i], FAT_SECTOR);
        size_t listed = i - HEADER_DIFAT_COUNT;
        if (i >= HEADER_DIFAT_COUNT)
            put_word(canvas, placement->difat, listed + listed / (words - 1),
                     placement->fat.sectors[i]);
    }
    for (size_t i = 0; i < placement->difat.count; i++) {
        put_word(canvas, placement->fat, placement->difat.sectors[i], DIFAT_SECTOR);
        put_word(canvas, placement->difat, (i + 1) * words - 1,
                 i + 1 < placement->difat.count ? placement->difat.sectors[i + 1] : END_OF_CHAIN);
    }
    link_chain(canvas, placement->fat, placement->directory);
    link_chain(canvas, placement->fat, placement->mini_fat);
    link_chain(canvas, placement->fat, placement->mini_stream);
}

static void render_entry(const canvas *canvas, const placed_entry *placed, bool is_root)
{
    const compound_placement *placement = canvas->placement;
    const compound_entry *entry = placed->entry;
    span name = is_root ? LITERAL("R\0o\0o\0t\0 \0E\0n\0t\0r\0y\0") : placed->name;
    uint8_t raw[ENTRY_SIZE] = {0};
    if (name.size)
        memcpy(raw, name.data, name.size);
    store_u16(raw + 64, (uint16_t)(name.size + 2));
    raw[66] = is_root ? TYPE_ROOT : entry->is_storage ? TYPE_STORAGE : TYPE_STREAM;
    raw[67] = !placed->is_red;
    store_u32(raw + 68, placed->left);
    store_u32(raw + 72, placed->right);
    store_u32(raw + 76, placed->child);
    if (entry->class_id.size == 16)
        memcpy(raw + 80, entry->class_id.data, 16);
    store_u32(raw + 96, placed->state);
    store_u64(raw + 100, placed->created);
    store_u64(raw + 108, placed->modified);
    store_u32(raw + 116, is_root             ? start_of(placement->mini_stream)
                         : entry->is_storage ? 0
                                             : start_of(placed->data));
    store_u64(raw + 120, is_root ? placement->mini_size : entry->data.size);
    put(canvas, placement->directory, (size_t)placed->slot * ENTRY_SIZE, span_of(raw, sizeof raw));
}

static void render_stream(const canvas *canvas, const placed_entry *placed)
{
    const compound_placement *placement = canvas->placement;
    span data = placed->entry->data;
    if (!is_small(placed->entry)) {
        link_chain(canvas, placement->fat, placed->data);
        put(canvas, placed->data, 0, data);
        return;
    }
    link_chain(canvas, placement->mini_fat, placed->data);
    size_t unit = (size_t)1 << MINI_SHIFT;
    for (size_t i = 0; i < placed->data.count; i++, data = span_from(data, unit))
        put(canvas, placement->mini_stream, placed->data.sectors[i] * unit,
            span_of(data.data, data.size < unit ? data.size : unit));
}

void placement_render(const compound_placement *placement, writer *out)
{
    canvas canvas = {placement,
                     memset(write_space(out, placement->file_size), 0, placement->file_size)};
    render_header(&canvas);
    render_tables(&canvas);
    uint8_t free_entry[ENTRY_SIZE] = {0};
    memset(free_entry + 68, 0xFF, 12);
    fill(&canvas, placement->directory, free_entry);
    for (size_t i = 0; i < placement->count; i++) {
        render_entry(&canvas, &placement->entries[i], i == 0);
        render_stream(&canvas, &placement->entries[i]);
    }
}
