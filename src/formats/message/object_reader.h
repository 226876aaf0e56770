/* Reads the entries of an object from its storage. */
#ifndef OLTEXT_FORMATS_MESSAGE_OBJECT_READER_H
#define OLTEXT_FORMATS_MESSAGE_OBJECT_READER_H

#include "formats/message/codec.h"

/* One storage while it is being read. */
typedef struct object_reader {
    name_map *names;
    arena *arena;
    object object;
    compound_entry *storage;
    lookup children; /* by name; those that were understood are NULL */
    writer layout, junk;
    node *text, *exact;
    compound_entry *inner; /* the storage of an attached message or OLE object */
    node *spellings;       /* the names that had another letter case than the usual one */
} object_reader;

/* Returns whether `storage`, which may be NULL, has a property stream that is long enough for this
 * kind of object. */
bool holds_object(const compound_entry *storage, object_kind kind);
size_t found_header_size(object_kind kind, span stream);
/* Reads all entries, and describes their order, flags and terminators in `in->layout`. Returns true
 * if the encoder would write them the same way without that layout. */
bool read_entries(object_reader *in, reader *stream);
/* Marks a child as decoded, so that it is not also shown as a plain stream or storage. */
void mark_understood(object_reader *in, const char *name);

/* Finds a child that is not understood yet, in any letter case. Returns NULL if there is none. */
compound_entry *unread_child(const object_reader *in, const char *name);

#endif
