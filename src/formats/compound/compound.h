/* Compound files: a tree of storages and streams in one file. Messages and rights-managed content
 * are built on this. */
#ifndef OLTEXT_FORMATS_COMPOUND_H
#define OLTEXT_FORMATS_COMPOUND_H

#include "formats/format.h"

extern const format compound_format;

/* A storage takes two levels of text, and what is nested in it needs some more. */
enum {
    MAX_STORAGE_DEPTH = 48
};

typedef struct compound_entry compound_entry;
struct compound_entry {
    const char *name; /* text, so a control character is an escape: "{U+0006}DataSpaces" */
    bool is_storage;
    span data;     /* of a stream */
    span class_id; /* of a storage: 16 bytes, or none for all zeros */
    compound_entry *first, *last, *next;
    const node *place; /* where an error about it is reported; may be NULL */
};

bool compound_detect(span bytes);
/* Whether the root has this child. Cheap, silent, and safe on any bytes: for `detect`. */
bool compound_has_child(job *job, span bytes, const char *ascii_name);

/* The root, whose children are in the order that the file format sorts them in; NULL after an
 * error. `exact` gets a record of compound_exact_shape, or NULL when compound_write needs none. It
 * has the sector layout, directory, times and slack. */
compound_entry *compound_read(job *job, span bytes, node **exact);

/* Children may come in any order. The recorded layout is used while all names and sizes are as they
 * were, and the slack only while all content is. `exact` may be NULL. */
void compound_write(job *job, const compound_entry *root, const node *exact, writer *out);

extern const shape compound_exact_shape;

/* `parent` is NULL for a root. */
compound_entry *compound_add_storage(arena *arena, compound_entry *parent, const char *name);
compound_entry *compound_add_stream(arena *arena, compound_entry *parent, const char *name,
                                    span data);
/* Makes `child` the last of `parent`, and returns it. */
compound_entry *compound_adopt(compound_entry *parent, compound_entry *child);
/* Linear, and without regard to ASCII case. NULL when `parent` is NULL or has no such child. */
compound_entry *compound_child(const compound_entry *parent, const char *name);
/* The same, but it also takes the child out, so that what remains is what nobody understood. */
compound_entry *compound_take(compound_entry *parent, const char *name);

/* The children of a storage as text, under the keys `streams` and `storages` of `map`; and back. */
void compound_children_to_text(job *job, const compound_entry *storage, node *map);
void compound_children_from_text(job *job, const node *map, compound_entry *storage);

/* A stream as text: a record with `text`, `utf-16` or `data`, whichever reads best. */
node *compound_stream_to_text(job *job, span data);
span compound_stream_from_text(job *job, const node *stream);

extern const shape compound_stream_shape, compound_streams_shape, compound_storages_shape;

// clang-format off
#define COMPOUND_CHILDREN_FIELDS                                                                   \
    {"streams", &compound_streams_shape, "Streams, by name."},                                     \
    {"storages", &compound_storages_shape, "Storages, which are like folders, by name."}
// clang-format on

#endif
