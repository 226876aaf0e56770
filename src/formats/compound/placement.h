/* Where everything lies in a compound file. The reader finds a layout, the planner makes one, and
 * rendering turns either into bytes. */
#ifndef OLTEXT_FORMATS_COMPOUND_PLACEMENT_H
#define OLTEXT_FORMATS_COMPOUND_PLACEMENT_H

#include "formats/compound/compound.h"

#define COMPOUND_MAGIC LITERAL("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1")
#define DIFAT_SECTOR 0xFFFFFFFCU
#define FAT_SECTOR 0xFFFFFFFDU
#define END_OF_CHAIN 0xFFFFFFFEU
#define FREE_SECTOR 0xFFFFFFFFU
#define NO_ENTRY 0xFFFFFFFFU

enum {
    SMALL_SHIFT = 9,
    LARGE_SHIFT = 12,
    MINI_SHIFT = 6,
    MINI_LIMIT = 4096, /* a stream of this size has sectors of its own */
    USUAL_MINOR_VERSION = 0x3E,
    HEADER_SIZE = 512,
    HEADER_DIFAT_AT = 76,
    HEADER_DIFAT_COUNT = 109,
    ENTRY_SIZE = 128,
    LONGEST_NAME = 31,
    LARGEST_FILE = 256 * 1024 * 1024
};

enum entry_type {
    TYPE_STORAGE = 1,
    TYPE_STREAM = 2,
    TYPE_ROOT = 5
};

typedef struct chain {
    uint32_t *sectors;
    size_t count;
} chain;

typedef struct placed_entry {
    const compound_entry *entry;
    span name;                               /* UTF-16 */
    size_t parent, first_child, child_count; /* indices among the layout's entries */
    uint32_t slot, left, right, child;       /* in the directory */
    bool is_red;
    chain data; /* mini sectors for a small stream */
    uint32_t state;
    uint64_t created, modified;
} placed_entry;
typedef VECTOR(placed_entry) placed_entry_vector;

typedef struct compound_placement {
    unsigned shift;
    uint16_t minor_version;
    size_t file_size;
    chain fat, difat, directory, mini_fat, mini_stream;
    uint32_t mini_size;
    placed_entry *entries; /* the root, then breadth first, with siblings sorted */
    size_t count;
} compound_placement;

static inline size_t units_for(size_t size, unsigned shift)
{
    return (size + ((size_t)1 << shift) - 1) >> shift;
}

static inline bool is_small(const compound_entry *stream)
{
    return stream->data.size < MINI_LIMIT;
}

/* The order of two sibling placed_entry: shorter names first, then by upper case. */
int compare_siblings(const void *left, const void *right);

/* Reads the structure, and the streams if `with_data`. A failure is left in `in`. */
compound_entry *placement_parse(arena *arena, reader *in, bool with_data,
                                compound_placement *placement);

/* Fills in `entries` and `count` from a tree. False after an error about a name. */
bool placement_list_entries(job *job, const compound_entry *root, compound_placement *placement);
/* Places them, given `shift`: the tables first, and nothing fragmented. */
void placement_plan(arena *arena, compound_placement *placement);

/* Zeros wherever the layout puts nothing. What lies outside the file is left out. */
void placement_render(const compound_placement *placement, writer *out);

/* The sector-level part of a layout as a record of layout_shape, and back. Reading fails on a
 * record that does not fit the layout's entries. */
node *placement_to_text(arena *arena, const compound_placement *placement);
bool placement_from_text(arena *arena, const node *text, compound_placement *placement);
extern const shape placement_shape;

/* Where the file differs from its rendered layout; NULL if nowhere. */
node *slack_find(arena *arena, span file, span rendered);
void slack_restore(const node *slack, uint8_t *file, size_t size);
extern const shape slack_shape;

#endif
