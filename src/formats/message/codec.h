/* What the decoder and the encoder of messages agree on. An object is a message, a recipient or an
 * attachment: a storage with a stream of 16-byte entries, and a stream for each longer value. */
#ifndef OLTEXT_FORMATS_MESSAGE_CODEC_H
#define OLTEXT_FORMATS_MESSAGE_CODEC_H

#include "formats/message/message.h"
#include "formats/message/names.h"
#include "tree/exact.h"

#define PROPERTY_STREAM "__properties_version1.0"
#define RECIPIENT_PREFIX "__recip_version1.0_#"
#define ATTACHMENT_PREFIX "__attach_version1.0_#"
#define NO_CLASS_ID LITERAL("\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0")
#define MESSAGE_CLASS_ID LITERAL("\x0B\x0D\x02\0\0\0\0\0\xC0\0\0\0\0\0\0\x46")

enum {
    ENTRY_SIZE = 16,
    USUAL_FLAGS = 6, /* readable and writable */
    EMBEDDED_MESSAGE = 1,
    EMBEDDED_OLE = 4,
    ID_LONG_FILENAME = 0x3707,
    TAG_MESSAGE_SIZE = 0x0E080003,
    TAG_ATTACH_SIZE = 0x0E200003,
    TAG_ATTACH_OBJECT = 0x3701000D,
    TAG_ATTACH_DATA = 0x37010102,
    TAG_DATATYPES = 0x7C060003
};

typedef enum object_kind {
    OBJECT_FILE,
    OBJECT_EMBEDDED,
    OBJECT_RECIPIENT,
    OBJECT_ATTACHMENT
} object_kind;

typedef struct entry {
    uint32_t tag, flags;
    uint32_t number; /* among those with this tag, from 1 */
    uint64_t scalar; /* also the whole field of an unreadable one, and the kind of an object */
    span data;       /* of its stream; a string is without its terminator */
    span *items;     /* of a list of strings or binaries */
    size_t count;
    bool odd_ending; /* a string has a terminator, or those of a list have none */
    bool raw, unreadable;
    bool shown;   /* the text has it under a key of its own, or implies it */
    bool written; /* the encoder has put it in the property stream */
    const node *place;
} entry;

typedef struct object {
    document_context *context; /* of the message that it is, or is part of */
    object_kind kind;
    bool wide;
    VECTOR(entry) entries;
    uint32_t header[4];  /* the next recipient and attachment numbers, and their counts */
    uint64_t inner_size; /* content_size of the objects inside */
} object;

#define EACH_ENTRY(name, owner)                                                                    \
    for (entry * (name) = (owner)->entries.items;                                                  \
         (name) && (name) < (owner)->entries.items + (owner)->entries.count; (name)++)

static inline bool is_message(const object *owner)
{
    return owner->kind == OBJECT_FILE || owner->kind == OBJECT_EMBEDDED;
}

/* The first readable one, or NULL. */
entry *object_find(const object *owner, uint32_t tag);
size_t usual_header_size(object_kind kind);
/* The fingerprint that guards an object's junk. It does not depend on the order of entries. */
uint64_t object_hash(const object *owner);
uint64_t content_size(const object *owner);
/* The property that states the object's size, or NULL. */
entry *size_entry(const object *owner);
/* The value of PidTagRoamingDatatypes that the other properties call for. */
uint32_t derived_datatypes(const object *owner);

/* Of a string type or a list of them; else 0. */
size_t terminator_size(uint32_t tag);
bool is_terminated(span data, size_t width);
/* Whether each value has a stream of its own. */
bool has_item_streams(uint32_t tag);
/* Of one value of a list that is packed in one stream; else 0. */
size_t packed_item_size(uint32_t tag);
bool has_stream(uint32_t tag);
const char *value_stream_name(arena *arena, uint32_t tag);
const char *item_stream_name(arena *arena, uint32_t tag, size_t index);
/* The last eight bytes of the entry. */
uint64_t usual_field(const entry *value);

node *entry_to_node(document_context *context, const entry *value);
/* False after an error. */
bool entry_from_node(document_context *context, const node *text, entry *value);

/* Payloads are put into `text`, and their entries marked as shown; and back. */
void payloads_decode(name_map *names, object *owner, node *text);
void payloads_encode(name_map *names, const node *text, object *owner);
void use_licence_decode(name_map *names, object *owner, node *text);
void use_licence_encode(name_map *names, const node *licence, object *owner);
/* Appends an entry that stands under a key of its own. */
entry *object_add(object *owner, uint32_t tag, span data, const node *place);

/* The code page that a message's properties name, or else that of its context. */
int message_codepage(const object *message);

/* Whether the encoder would give every name the id that it has in `found`. */
bool names_follow_from_text(document_context *context, const name_map *found, const node *document);

node *message_decode(document_context *context, span bytes);
void message_encode(document_context *context, const node *document, writer *out);

#endif
