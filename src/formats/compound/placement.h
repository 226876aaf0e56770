/* A placement says where the sectors and directory entries of a compound file lie. placement_parse
 * reads one from a file, placement_plan makes a new one, and placement_render turns either into
 * bytes. */
#ifndef OLTEXT_FORMATS_COMPOUND_PLACEMENT_H
#define OLTEXT_FORMATS_COMPOUND_PLACEMENT_H

#include "formats/compound/compound.h"
#include "formats/review.h"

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
    MINI_LIMIT = 4096, /* smaller streams are stored in the mini stream */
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
    size_t parent, first_child, child_count; /* indices into the placement's entries */
    uint32_t slot, left, right, child;       /* indices into the file's directory */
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

/* Compares two placed_entry for qsort: shorter names come first, and names of equal length are
 * compared in upper case. */
int compare_siblings(const void *left, const void *right);

/* Reads a file's placement and returns the root of its tree. Streams get their data only if
 * `with_data` is set. On failure it returns NULL and leaves the problem in `in`. */
compound_entry *placement_parse(arena *arena, reader *in, bool with_data,
                                compound_placement *placement);

/* Fills in `entries` and `count` from a tree. Returns false after reporting an invalid or duplicate
 * name, or storages that are nested too deeply. */
bool placement_list_entries(job *job, const compound_entry *root, compound_placement *placement);
/* Assigns directory slots and sectors to the listed entries; `shift` must be set. The tables come
 * first, and no chain is fragmented. */
void placement_plan(arena *arena, compound_placement *placement);

/* Appends the file to `out`. Bytes that the placement does not use are zero, and anything that it
 * puts beyond `file_size` is dropped. */
void placement_render(const compound_placement *placement, writer *out);

/* These convert the sectors and directory links of a placement to and from a record of
 * placement_shape. placement_from_text needs the entries listed already, and returns false if the
 * record does not fit them. */
node *placement_to_text(arena *arena, const compound_placement *placement);
bool placement_from_text(arena *arena, const node *text, compound_placement *placement);
extern const shape placement_shape;

/* Returns a list of the differences between a file and its rendered placement, or NULL if there are
 * none. slack_restore applies such a list to a rendered file. */
node *slack_find(arena *arena, span file, span rendered);
void slack_restore(const node *slack, uint8_t *file, size_t size);
extern const shape slack_shape;

/* Reviews the names. `is_planned` says that the siblings are linked as placement_plan links them.
 */
void placement_review(review *review, const compound_placement *placement, bool is_planned);

#endif
