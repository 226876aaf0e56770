/* A layout and its streams to bytes. */
#include "base/unicode.h"
#include "formats/compound/layout.h"

typedef struct canvas {
    const compound_layout *layout;
    uint8_t *file;
} canvas;

/* Writes at an offset into what a chain of sectors holds. */
static void put(const canvas *to, chain sectors, size_t at, span bytes)
{
    unsigned shift = to->layout->shift;
    size_t sector_size = (size_t)1 << shift;
    while (bytes.size && at >> shift < sectors.count) {
        size_t within = at & (sector_size - 1);
        size_t size = bytes.size < sector_size - within ? bytes.size : sector_size - within;
        uint64_t offset = (((uint64_t)sectors.sectors[at >> shift] + 1) << shift) + within;
        uint64_t room = offset < to->layout->file_size ? to->layout->file_size - offset : 0;
        if (room)
            memcpy(to->file + offset, bytes.data, size < room ? size : (size_t)room);
        at += size;
        bytes = span_from(bytes, size);
    }
}

static void put_word(const canvas *to, chain table, size_t index, uint32_t value)
{
    uint8_t bytes[4];
    store_u32(bytes, value);
    put(to, table, 4 * index, span_of(bytes, sizeof bytes));
}

static void fill(const canvas *to, chain sectors, const uint8_t pattern[ENTRY_SIZE])
{
    for (size_t at = 0; at < sectors.count << to->layout->shift; at += ENTRY_SIZE)
        put(to, sectors, at, span_of(pattern, ENTRY_SIZE));
}

static void link_chain(const canvas *to, chain table, chain linked)
{
    for (size_t i = 0; i < linked.count; i++)
        put_word(to, table, linked.sectors[i],
                 i + 1 < linked.count ? linked.sectors[i + 1] : END_OF_CHAIN);
}

static uint32_t start_of(chain sectors)
{
    return sectors.count ? sectors.sectors[0] : END_OF_CHAIN;
}

static void render_header(const canvas *to)
{
    const compound_layout *layout = to->layout;
    bool is_large = layout->shift == LARGE_SHIFT;
    uint8_t *header = memcpy(to->file, COMPOUND_MAGIC.data, COMPOUND_MAGIC.size);
    store_u16(header + 24, layout->minor_version);
    store_u16(header + 26, is_large ? 4 : 3);
    store_u16(header + 28, 0xFFFE);
    store_u16(header + 30, (uint16_t)layout->shift);
    store_u16(header + 32, MINI_SHIFT);
    store_u32(header + 40, is_large ? (uint32_t)layout->directory.count : 0);
    store_u32(header + 44, (uint32_t)layout->fat.count);
    store_u32(header + 48, start_of(layout->directory));
    store_u32(header + 56, MINI_LIMIT);
    store_u32(header + 60, start_of(layout->mini_fat));
    store_u32(header + 64, (uint32_t)layout->mini_fat.count);
    store_u32(header + 68, start_of(layout->difat));
    store_u32(header + 72, (uint32_t)layout->difat.count);
    for (size_t i = 0; i < HEADER_DIFAT_COUNT; i++)
        store_u32(header + HEADER_DIFAT_AT + 4 * i,
                  i < layout->fat.count ? layout->fat.sectors[i] : FREE_SECTOR);
}

static void render_tables(const canvas *to)
{
    const compound_layout *layout = to->layout;
    uint8_t free_words[ENTRY_SIZE];
    memset(free_words, 0xFF, sizeof free_words);
    fill(to, layout->fat, free_words);
    fill(to, layout->difat, free_words);
    fill(to, layout->mini_fat, free_words);

    /* The last word of a DIFAT sector leads to the next. */
    size_t words = ((size_t)1 << layout->shift) / 4;
    for (size_t i = 0; i < layout->fat.count; i++) {
        put_word(to, layout->fat, layout->fat.sectors[i], FAT_SECTOR);
        size_t listed = i - HEADER_DIFAT_COUNT;
        if (i >= HEADER_DIFAT_COUNT)
            put_word(to, layout->difat, listed + listed / (words - 1), layout->fat.sectors[i]);
    }
    for (size_t i = 0; i < layout->difat.count; i++) {
        put_word(to, layout->fat, layout->difat.sectors[i], DIFAT_SECTOR);
        put_word(to, layout->difat, (i + 1) * words - 1,
                 i + 1 < layout->difat.count ? layout->difat.sectors[i + 1] : END_OF_CHAIN);
    }
    link_chain(to, layout->fat, layout->directory);
    link_chain(to, layout->fat, layout->mini_fat);
    link_chain(to, layout->fat, layout->mini_stream);
}

static void render_entry(const canvas *to, const placed_entry *place, bool is_root)
{
    const compound_layout *layout = to->layout;
    const compound_entry *entry = place->entry;
    span name = is_root ? LITERAL("R\0o\0o\0t\0 \0E\0n\0t\0r\0y\0") : place->name;
    uint8_t raw[ENTRY_SIZE] = {0};
    if (name.size)
        memcpy(raw, name.data, name.size);
    store_u16(raw + 64, (uint16_t)(name.size + 2));
    raw[66] = is_root ? TYPE_ROOT : entry->is_storage ? TYPE_STORAGE : TYPE_STREAM;
    raw[67] = !place->is_red;
    store_u32(raw + 68, place->left);
    store_u32(raw + 72, place->right);
    store_u32(raw + 76, place->child);
    if (entry->class_id.size == 16)
        memcpy(raw + 80, entry->class_id.data, 16);
    store_u32(raw + 96, place->state);
    store_u64(raw + 100, place->created);
    store_u64(raw + 108, place->modified);
    store_u32(raw + 116, is_root             ? start_of(layout->mini_stream)
                         : entry->is_storage ? 0
                                             : start_of(place->data));
    store_u64(raw + 120, is_root ? layout->mini_size : entry->data.size);
    put(to, layout->directory, (size_t)place->slot * ENTRY_SIZE, span_of(raw, sizeof raw));
}

static void render_stream(const canvas *to, const placed_entry *place)
{
    const compound_layout *layout = to->layout;
    span data = place->entry->data;
    if (!is_small(place->entry)) {
        link_chain(to, layout->fat, place->data);
        put(to, place->data, 0, data);
        return;
    }
    link_chain(to, layout->mini_fat, place->data);
    size_t unit = (size_t)1 << MINI_SHIFT;
    for (size_t i = 0; i < place->data.count; i++, data = span_from(data, unit))
        put(to, layout->mini_stream, place->data.sectors[i] * unit,
            span_of(data.data, data.size < unit ? data.size : unit));
}

void layout_render(const compound_layout *layout, writer *out)
{
    canvas to = {layout, memset(write_space(out, layout->file_size), 0, layout->file_size)};
    render_header(&to);
    render_tables(&to);
    uint8_t free_entry[ENTRY_SIZE] = {0};
    memset(free_entry + 68, 0xFF, 12);
    fill(&to, layout->directory, free_entry);
    for (size_t i = 0; i < layout->count; i++) {
        render_entry(&to, &layout->entries[i], i == 0);
        render_stream(&to, &layout->entries[i]);
    }
}
