/* Declarations that the decoder and the encoder of messages share. An object is a message, a
 * recipient or an attachment. It is stored as a storage with a property stream, which has a 16-byte
 * entry for each property, and with a further stream for each value that does not fit in its
 * entry. */
#ifndef OLTEXT_FORMATS_MESSAGE_CODEC_H
#define OLTEXT_FORMATS_MESSAGE_CODEC_H

#include "formats/message/message.h"
#include "formats/message/names.h"
#include "formats/review.h"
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
    ID_VIEW_STRINGS = 0x7002,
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
    uint64_t scalar; /* the value; all 8 bytes if unreadable; EMBEDDED_* for PT_OBJECT */
    span data;       /* its stream's bytes, without a string's terminator */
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
    bool wide; /* its strings are UTF-16 by default */
    VECTOR(entry) entries;
    uint32_t header[4];  /* the next recipient and attachment numbers, and their counts */
    uint64_t inner_size; /* the summed content_size of the objects inside */
} object;

#define EACH_ENTRY(name, owner)                                                                    \
    for (entry * (name) = (owner)->entries.items;                                                  \
         (name) && (name) < (owner)->entries.items + (owner)->entries.count; (name)++)

static inline bool is_message(const object *owner)
{
    return owner->kind == OBJECT_FILE || owner->kind == OBJECT_EMBEDDED;
}

/* Returns the first readable entry with this tag, or NULL. */
entry *object_find(const object *owner, uint32_t tag);
size_t usual_header_size(object_kind kind);
/* Returns a hash of the object's values that does not depend on their order. Recorded junk is
 * written back only while this hash is unchanged. */
uint64_t object_hash(const object *owner);
uint64_t content_size(const object *owner);
/* Returns the entry that states the object's size, or NULL. */
entry *size_entry(const object *owner);
/* Returns the value that PidTagRoamingDatatypes should have, given which of the roaming properties
 * are present. */
uint32_t derived_datatypes(const object *owner);

/* Returns the size of the terminator if the tag is for a string or a list of strings, and otherwise
 * 0. */
size_t terminator_size(uint32_t tag);
bool is_terminated(span data, size_t width);
/* Returns whether the tag is for a list in which each item has a stream of its own. */
bool has_item_streams(uint32_t tag);
/* Returns the size of one item if the tag is for a list that is packed into one stream, and
 * otherwise 0. */
size_t packed_item_size(uint32_t tag);
bool has_stream(uint32_t tag);
const char *part_storage_name(arena *arena, const char *prefix, uint32_t number);
const char *value_stream_name(arena *arena, uint32_t tag);
const char *item_stream_name(arena *arena, uint32_t tag, size_t index);
/* Returns what the last eight bytes of the entry hold when there is no junk in them. */
uint64_t usual_field(const entry *value);

node *entry_to_node(document_context *context, const entry *value);
/* Returns false after reporting an error. */
bool entry_from_node(document_context *context, const node *text, entry *value);

/* A payload is a property value in a format of its own, such as rules. The decoders add payloads to
 * `text` and mark their entries as shown. The encoders add entries to `owner`. */
void payloads_decode(name_map *names, object *owner, node *text);
void payloads_encode(name_map *names, const node *text, object *owner);
void use_licence_decode(name_map *names, object *owner, node *text);
void use_licence_encode(name_map *names, const node *licence, object *owner);
/* Appends an entry for a value that the text gives outside `properties`, such as `filename`. Errors
 * about it are reported at `place`. */
entry *object_add(object *owner, uint32_t tag, span data, const node *place);

/* Returns the code page of the message's 8-bit strings: the one that the options ask for, or else
 * the one that its properties imply, or else that of its context. */
int message_codepage(const object *message);

/* Returns whether the encoder would give every named property the id that it has in `found`. If so,
 * `exact` need not list the names. */
bool names_follow_from_text(document_context *context, const name_map *found, const node *document);

/* Reviews one object, without the objects inside it. */
void review_object(review *review, const name_map *names, const object *owner, const object *parent,
                   const node *text);

/* These cover the recipients of attached messages too. */
void message_record_evidence(job *job, const node *document, node *exact);
void warn_of_stale_recipients(job *job, const node *document);

node *message_decode(document_context *context, span bytes);
void message_encode(document_context *context, const node *document, writer *out);

#endif
