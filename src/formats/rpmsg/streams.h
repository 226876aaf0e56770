/* Small streams of fixed layout, and their places in a compound file. A decoder takes a stream out
 * of the tree only when its text gives the same bytes again; the rest stays a plain stream. */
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

/* A layout is a list of these that ends with an empty one. */
typedef struct slot {
    const char *key;
    slot_kind kind;
    int64_t number;          /* the default */
    const char *text;        /* the default */
    const char *default_key; /* the key whose value is the default instead */
    const word *words;
} slot;

/* A map with every key of the layout. */
node *slots_read(document_context *context, reader *in, const slot *slots);
/* `map` may be NULL, for all defaults. */
void slots_write(document_context *context, const node *map, const slot *slots, writer *out);
span slots_bytes(document_context *context, const node *map, const slot *slots);
/* Of a whole stream; NULL when it is NULL or has another layout. */
node *slots_decode(document_context *context, const compound_entry *stream, const slot *slots);
void slots_drop_defaults(document_context *context, node *map, const slot *slots);

const char *read_padded(arena *arena, reader *in);
void write_padded(writer *out, const char *text);
/* One byte, or 0xFF and a u16. */
size_t read_short_length(reader *in);
void write_short_length(writer *out, size_t length);

/* A path has `/` between names, which must match in letter case too. NULL when there is none. */
compound_entry *stream_at(arena *arena, compound_entry *root, const char *path);
compound_entry *storage_at(arena *arena, compound_entry *root, const char *path);
/* Takes it out, with the storages that held nothing else. */
void entry_remove(arena *arena, compound_entry *root, const char *path);
/* Both make the storages on the way. */
compound_entry *storage_put(arena *arena, compound_entry *root, const char *path);
void stream_put(arena *arena, compound_entry *root, const char *path, span data, const node *place);

/* Whether to write a stream that the format requires: its key is there, or its default is due. */
bool stream_is_due(const node *map, const char *key);
void mark_incomplete(arena *arena, node *map);

/* A storage's class id and children, as STORAGE_FIELDS in `map`; and back. */
void storage_to_text(job *job, const compound_entry *storage, node *map);
void storage_from_text(job *job, const node *map, compound_entry *storage);

// clang-format off
#define STORAGE_FIELDS                                                                             \
    {"class", &guid_shape, "The program that the storage belongs to."}, COMPOUND_CHILDREN_FIELDS
#define INCOMPLETE_FIELD                                                                           \
    {"incomplete", &boolean_shape, "Required streams that the text leaves out are not added."}
// clang-format on

#endif
