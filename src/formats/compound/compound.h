/* Compound files: a tree of storages and streams in one file. Messages and rights-managed content
 * are built on this. */
#ifndef OLTEXT_FORMATS_COMPOUND_H
#define OLTEXT_FORMATS_COMPOUND_H

#include "formats/format.h"

extern const format compound_format;

/* Each storage takes two levels of nesting in the text. This limit leaves room under MAX_DEPTH for
 * what the storages hold. */
enum {
    MAX_STORAGE_DEPTH = 48
};

typedef struct compound_entry compound_entry;
struct compound_entry {
    const char *name; /* with control characters escaped: "{U+0006}DataSpaces" */
    bool is_storage;
    span data;     /* of a stream */
    span class_id; /* of a storage: 16 bytes, or none for all zeros */
    compound_entry *first, *last, *next;
    const node *place; /* where an error about it is reported; may be NULL */
};

bool compound_detect(span bytes);
/* Returns whether the root has a child of this name. It reads no streams, reports nothing and
 * accepts any bytes, so a format's `detect` can use it. */
bool compound_has_child(job *job, span bytes, const char *ascii_name);

/* Reads a compound file and returns its root, or NULL after an error. Children are in the file
 * format's sort order. `*exact` is set to what compound_write needs to reproduce the bytes
 * (placement, times and slack) as a record of compound_exact_shape, or to NULL if it needs
 * nothing. */
compound_entry *compound_read(job *job, span bytes, node **exact);

/* Reads only the content, which is quicker. On failure it returns NULL, and leaves the problem in
 * `in`. */
compound_entry *compound_read_content(arena *arena, reader *in);

/* Writes a compound file. Children may come in any order, and `exact` may be NULL. The placement in
 * `exact` is used only if no name or size has changed, and its slack only if no content has changed
 * either. */
void compound_write(job *job, const compound_entry *root, const node *exact, writer *out);

extern const shape compound_exact_shape;

/* These append a new entry to `parent` and return it. Pass NULL as `parent` to make a root. */
compound_entry *compound_add_storage(arena *arena, compound_entry *parent, const char *name);
compound_entry *compound_add_stream(arena *arena, compound_entry *parent, const char *name,
                                    span data);
/* Appends `child` to the children of `parent`, and returns it. */
compound_entry *compound_adopt(compound_entry *parent, compound_entry *child);
/* Finds a child by linear search, ignoring ASCII case. Returns NULL if `parent` is NULL or has no
 * such child. */
compound_entry *compound_child(const compound_entry *parent, const char *name);
/* Finds a child as compound_child does, and removes it from `parent`. Decoders take the entries
 * that they understand, and show the remaining ones as plain streams and storages. */
compound_entry *compound_take(compound_entry *parent, const char *name);

/* These convert between the children of a storage and the keys `streams` and `storages` of
 * `map`. */
void compound_children_to_text(job *job, const compound_entry *storage, node *map);
void compound_children_from_text(job *job, const node *map, compound_entry *storage);

/* These convert between a stream's bytes and a record with one of the keys `text`, `utf-16` and
 * `data`, whichever is most readable. */
node *compound_stream_to_text(job *job, span data);
span compound_stream_from_text(job *job, const node *stream);

extern const shape compound_stream_shape, compound_streams_shape, compound_storages_shape;

// clang-format off
#define COMPOUND_CHILDREN_FIELDS                                                                   \
    {"streams", &compound_streams_shape, "Streams, by name."},                                     \
    {"storages", &compound_storages_shape, "Storages, which are like folders, by name."}
// clang-format on

#endif
