/* From an object's storage to its entries. */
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
    compound_entry *inner; /* an attachment's storage */
} object_reader;

/* `storage` may be NULL. */
bool holds_object(const compound_entry *storage, object_kind kind);
size_t found_header_size(object_kind kind, span stream);
/* Returns whether the entries are as the encoder would write them without a layout. */
bool read_entries(object_reader *in, reader *stream);
/* The child is then not shown as a plain stream or storage. */
void mark_understood(object_reader *in, const char *name);

#endif
