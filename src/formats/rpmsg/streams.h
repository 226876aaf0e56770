/* Reads and writes small streams of fixed structure, and finds them in a compound file by path. A
 * decoder removes a stream from the tree only if its text encodes to the same bytes again. Any
 * other stream is shown as a plain stream. */
#ifndef OLTEXT_FORMATS_RPMSG_STREAMS_H
#define OLTEXT_FORMATS_RPMSG_STREAMS_H

#include "formats/compound/compound.h"

typedef enum slot_kind {
    SLOT_U16,
    SLOT_U32,
    SLOT_BOOLEAN, /* of four bytes */
    SLOT_FILETIME,
    SLOT_VERSION,    /* two u16, as "1.0" */
    SLOT_PADDED,     /* a u32 size, UTF-16, and zeros up to a multiple of four */
    SLOT_SHORT_WIDE, /* a short length, and UTF-16 */
    SLOT_SHORT_8BIT
} slot_kind;

/* A slot is one field of a stream. A stream's structure is an array of slots that ends with {0}. */
typedef struct slot {
    const char *key;
    slot_kind kind;
    int64_t number;          /* the default of a number */
    const char *text;        /* the default of a text */
    const char *default_key; /* the key whose value is the default instead */
    const word *words;
} slot;

/* Returns a map with a value for every slot. */
node *slots_read(document_context *context, reader *in, const slot *slots);
/* A slot that `map` lacks gets its default. `map` may be NULL. */
void slots_write(document_context *context, const node *map, const slot *slots, writer *out);
span slots_bytes(document_context *context, const node *map, const slot *slots);
/* Reads a whole stream. Returns NULL if `stream` is NULL, or if writing the result would not give
 * the same bytes. */
node *slots_decode(document_context *context, const compound_entry *stream, const slot *slots);
void slots_drop_defaults(document_context *context, node *map, const slot *slots);

const char *read_padded(arena *arena, reader *in);
void write_padded(writer *out, const char *text);
/* A short length is stored as one byte, or as 0xFF followed by a u16. */
size_t read_short_length(reader *in);
void write_short_length(writer *out, size_t length);

/* These return the entry at `path`, or NULL if there is none. A path has `/` between names, and
 * letter case must match. */
compound_entry *stream_at(arena *arena, compound_entry *root, const char *path);
compound_entry *storage_at(arena *arena, compound_entry *root, const char *path);
/* Removes the entry at `path`, which must exist, and any storages that this leaves empty. */
void entry_remove(arena *arena, compound_entry *root, const char *path);
/* These create any storages that are missing along `path`. A stream whose `place` is NULL is a
 * default, and is not added if the storage has a child of that name. */
compound_entry *storage_put(arena *arena, compound_entry *root, const char *path);
void stream_put(arena *arena, compound_entry *root, const char *path, span data, const node *place);

/* Returns whether a required stream is to be written. It is, unless `map` lacks `key` and is marked
 * `incomplete`. */
bool stream_is_due(const node *map, const char *key);
void mark_incomplete(arena *arena, node *map);

/* These convert between a storage's class id and children and the STORAGE_FIELDS of `map`. */
void storage_to_text(job *job, const compound_entry *storage, node *map);
void storage_from_text(job *job, const node *map, compound_entry *storage);

// clang-format off
#define STORAGE_FIELDS                                                                             \
    {"class", &guid_shape, "The program that the storage belongs to."}, COMPOUND_CHILDREN_FIELDS
#define INCOMPLETE_FIELD                                                                           \
    {"incomplete", &boolean_shape, "Required streams that the text leaves out are not added."}
// clang-format on

#endif
