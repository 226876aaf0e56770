/* Follows the chains and the directory of a file. Each sector and entry may be used only once. */
#include "base/encodings.h"
#include "base/unicode.h"
#include "formats/compound/placement.h"

#include <stdlib.h>

/* The space in which chains are allocated: either the file's sectors or the mini sectors. */
typedef struct space {
    span bytes; /* starting at sector 0 */
    unsigned shift;
    span table;
    bool *used;
} space;

typedef struct parser {
    arena *arena;
    reader *in;
    compound_placement *placement;
    bool with_data;
    space sectors, minis;
    span directory;
    bool *slot_used;
    placed_entry_vector entries;
    VECTOR(uint32_t) pending;
} parser;

static space space_new(arena *arena, span bytes, unsigned shift)
{
    return (space){bytes, shift, NO_BYTES, NEW_ARRAY(arena, bool, units_for(bytes.size, shift))};
}

static void fail(parser *state, size_t at, const char *what, const char *problem)
{
    reader_fail(state->in, at, arena_printf(state->arena, "%s %s", what, problem));
}

static bool claim(parser *state, space *space, uint32_t sector, size_t at, const char *what)
{
    if (sector >= units_for(space->bytes.size, space->shift))
        fail(state, at, what, "leads past the end of the file");
    else if (space->used[sector])
        fail(state, at, what, "loops, or overlaps another chain");
    else
        space->used[sector] = true;
    return !state->in->problem;
}

typedef VECTOR(uint32_t) sector_vector;

static chain chain_of(const sector_vector *sectors)
{
    return (chain){sectors->items, sectors->count};
}

/* Follows a chain for `wanted` sectors, or to its end if `wanted` is SIZE_MAX. `at` is the file
 * offset at which the number of the first sector is stored. */
static chain follow(parser *state, space *space, size_t at, size_t wanted, const char *what)
{
    sector_vector sectors = VECTOR_IN(state->arena);
    reader start = {state->in->bytes, at < state->in->bytes.size ? at : state->in->bytes.size};
    uint32_t next = read_u32(&start);
    while (sectors.count < wanted) {
        if (next >= END_OF_CHAIN) {
            if (wanted != SIZE_MAX)
                fail(state, at, what, "ends before its size");
            break;
        }
        if (!claim(state, space, next, at, what))
            break;
        *PUSH(&sectors) = next;
        next = next < space->table.size / 4 ? load_u32(space->table.data + 4 * (size_t)next)
                                            : END_OF_CHAIN;
    }
    return chain_of(&sectors);
}

/* Returns the bytes of a chain. They end early if the file is cut off inside one of its sectors. */
static span gather(parser *state, const space *space, chain sectors)
{
    size_t unit = (size_t)1 << space->shift;
    uint8_t *bytes = arena_alloc(state->arena, sectors.count * unit);
    size_t size = 0;
    for (size_t i = 0; i < sectors.count && size == i * unit; i++) {
        span rest = span_from(space->bytes, sectors.sectors[i] * unit);
        size_t piece = rest.size < unit ? rest.size : unit;
        if (piece)
            memcpy(bytes + size, rest.data, piece);
        size += piece;
    }
    return span_of(bytes, size);
}

static size_t offset_of(const parser *state, uint32_t sector)
{
    return ((size_t)sector + 1) << state->placement->shift;
}

static void parse_fat(parser *state)
{
    compound_placement *placement = state->placement;
    span file = state->in->bytes;
    sector_vector fat = VECTOR_IN(state->arena);
    sector_vector difat = VECTOR_IN(state->arena);
    size_t at = HEADER_DIFAT_AT;
    size_t end = HEADER_SIZE;
    size_t link_at = 68;
    for (uint32_t left = load_u32(file.data + 44); left > 0; left--, at += 4) {
        if (at == end) {
            uint32_t next = load_u32(file.data + link_at);
            if (!claim(state, &state->sectors, next, link_at, "the DIFAT"))
                break;
            *PUSH(&difat) = next;
            at = offset_of(state, next);
            link_at = end = offset_of(state, next + 1) - 4;
            if (end + 4 > file.size) {
                fail(state, at, "the DIFAT", "is cut off");
                break;
            }
        }
        uint32_t sector = load_u32(file.data + at);
        if (sector >= END_OF_CHAIN || !claim(state, &state->sectors, sector, at, "the FAT"))
            break;
        *PUSH(&fat) = sector;
    }
    placement->fat = chain_of(&fat);
    placement->difat = chain_of(&difat);
    state->sectors.table = gather(state, &state->sectors, placement->fat);
}

static size_t slot_offset(const parser *state, uint32_t slot)
{
    size_t at = (size_t)slot * ENTRY_SIZE;
    unsigned shift = state->placement->shift;
    return offset_of(state, state->placement->directory.sectors[at >> shift]) +
           (at & (((size_t)1 << shift) - 1));
}

/* Returns the size that a directory entry states. In version 3, the upper 32 bits may hold junk. */
static uint64_t size_of(const parser *state, const uint8_t *raw)
{
    return state->placement->shift == SMALL_SHIFT ? load_u32(raw + 120) : load_u64(raw + 120);
}

static chain follow_data(parser *state, space *space, uint32_t slot, const char *what)
{
    uint64_t size = size_of(state, state->directory.data + (size_t)slot * ENTRY_SIZE);
    if (size > state->in->bytes.size)
        fail(state, slot_offset(state, slot) + 120, what, "is larger than the file");
    return state->in->problem ? (chain){0}
                              : follow(state, space, slot_offset(state, slot) + 116,
                                       units_for((size_t)size, space->shift), what);
}

static void parse_stream(parser *state, placed_entry *placed, compound_entry *stream)
{
    uint64_t size = size_of(state, state->directory.data + (size_t)placed->slot * ENTRY_SIZE);
    space *space = size < MINI_LIMIT ? &state->minis : &state->sectors;
    const char *what = arena_printf(state->arena, "the stream '%s'", stream->name);
    placed->data = follow_data(state, space, placed->slot, what);
    stream->data = gather(state, space, placed->data);
    if (stream->data.size < size)
        fail(state, slot_offset(state, placed->slot), what, "is cut off");
    else
        stream->data.size = (size_t)size;
}

static void parse_entry(parser *state, uint32_t slot, size_t parent)
{
    static const uint8_t no_class[GUID_SIZE];
    const uint8_t *raw = state->directory.data + (size_t)slot * ENTRY_SIZE;
    size_t units = 0;
    while (units <= LONGEST_NAME && load_u16(raw + 2 * units))
        units++;
    uint16_t stated = load_u16(raw + 64);
    if (stated >= 4 && stated / 2U - 1 < units)
        units = stated / 2U - 1;
    bool is_root = slot == 0;
    if (is_root ? raw[66] != TYPE_ROOT
                : units > LONGEST_NAME || (raw[66] != TYPE_STORAGE && raw[66] != TYPE_STREAM))
        fail(state, slot_offset(state, slot), "a directory entry", "has no valid type or name");

    compound_entry *entry = NEW(state->arena, compound_entry);
    placed_entry *placed = PUSH(&state->entries);
    *placed = (placed_entry){entry,
                             is_root ? NO_BYTES : span_of(raw, 2 * units),
                             parent,
                             .slot = slot,
                             .left = load_u32(raw + 68),
                             .right = load_u32(raw + 72),
                             .child = NO_ENTRY,
                             .is_red = raw[67] == 0,
                             .state = load_u32(raw + 96),
                             .created = load_u64(raw + 100),
                             .modified = load_u64(raw + 108)};
    entry->name = text_from_utf16(state->arena, placed->name);
    entry->is_storage = raw[66] != TYPE_STREAM;
    if (entry->is_storage) {
        placed->child = load_u32(raw + 76);
        if (memcmp(raw + 80, no_class, GUID_SIZE) != 0)
            entry->class_id = span_of(raw + 80, GUID_SIZE);
    } else if (state->with_data) {
        parse_stream(state, placed, entry);
    }
}

/* This uses a queue instead of recursion, because some programs write the tree of siblings as one
 * long list. */
static void parse_children(parser *state, size_t parent)
{
    size_t first = state->entries.count;
    placed_entry storage = state->entries.items[parent];
    state->pending.count = 0;
    *PUSH(&state->pending) = storage.child;
    for (size_t i = 0; i < state->pending.count && !state->in->problem; i++) {
        uint32_t slot = state->pending.items[i];
        if (slot == NO_ENTRY)
            continue;
        if (slot >= state->directory.size / ENTRY_SIZE || state->slot_used[slot]) {
            fail(state, slot_offset(state, storage.slot), "the directory",
                 "loops, or leads past its end");
            return;
        }
        state->slot_used[slot] = true;
        parse_entry(state, slot, parent);
        const placed_entry *added = &state->entries.items[state->entries.count - 1];
        *PUSH(&state->pending) = added->left;
        *PUSH(&state->pending) = added->right;
    }
    placed_entry *entries = state->entries.items;
    size_t count = state->entries.count - first;
    qsort(entries + first, count, sizeof *entries, compare_siblings);
    entries[parent].first_child = first;
    entries[parent].child_count = count;
    for (size_t i = first; i < first + count; i++) {
        if (i > first && compare_siblings(&entries[i - 1], &entries[i]) == 0)
            fail(state, slot_offset(state, entries[i].slot), entries[i].entry->name,
                 "stands twice in one storage");
        compound_adopt((compound_entry *)storage.entry, (compound_entry *)entries[i].entry);
    }
}

static void parse_mini_stream(parser *state)
{
    compound_placement *placement = state->placement;
    placement->mini_size = load_u32(state->directory.data + 120);
    placement->mini_stream = follow_data(state, &state->sectors, 0, "the mini stream");
    if (placement->mini_stream.count)
        placement->mini_fat = follow(state, &state->sectors, 60, SIZE_MAX, "the mini FAT");
    state->minis =
        space_new(state->arena, gather(state, &state->sectors, placement->mini_stream), MINI_SHIFT);
    state->minis.table = gather(state, &state->sectors, placement->mini_fat);
}

static bool parse_header(reader *in, compound_placement *placement)
{
    span header = read_bytes(in, HEADER_SIZE);
    if (!span_starts_with(in->bytes, COMPOUND_MAGIC))
        reader_fail(in, 0, "the signature of a compound file is missing");
    if (!header.size || in->problem)
        return false;
    *placement = (compound_placement){load_u16(header.data + 30), load_u16(header.data + 24),
                                      in->bytes.size};
    if ((placement->shift != SMALL_SHIFT && placement->shift != LARGE_SHIFT) ||
        load_u16(header.data + 32) != MINI_SHIFT || load_u32(header.data + 56) != MINI_LIMIT)
        reader_fail(in, 30, "the sector sizes are those of neither version 3 nor 4");
    return !in->problem;
}

compound_entry *placement_parse(arena *arena, reader *in, bool with_data,
                                compound_placement *placement)
{
    if (!parse_header(in, placement))
        return NULL;
    parser state = {
        arena, in, placement, with_data, .entries = VECTOR_IN(arena), .pending = VECTOR_IN(arena)};
    state.sectors =
        space_new(arena, span_from(in->bytes, (size_t)1 << placement->shift), placement->shift);
    parse_fat(&state);
    placement->directory = follow(&state, &state.sectors, 48, SIZE_MAX, "the directory");
    state.directory = gather(&state, &state.sectors, placement->directory);
    if (state.directory.size < ENTRY_SIZE)
        fail(&state, 48, "the directory", "is missing");
    if (in->problem || !placement->directory.count)
        return NULL;
    if (with_data)
        parse_mini_stream(&state);

    state.slot_used = NEW_ARRAY(arena, bool, state.directory.size / ENTRY_SIZE);
    state.slot_used[0] = true;
    parse_entry(&state, 0, 0);
    size_t level_end = 1;
    for (size_t i = 0, depth = 0; i < state.entries.count && !in->problem; i++) {
        if (i == level_end) {
            level_end = state.entries.count;
            if (++depth > MAX_STORAGE_DEPTH)
                fail(&state, 48, "the storages", "are nested deeper than the limit of 48");
        }
        parse_children(&state, i);
    }
    placement->entries = state.entries.items;
    placement->count = state.entries.count;
    return in->problem ? NULL : (compound_entry *)placement->entries[0].entry;
}
