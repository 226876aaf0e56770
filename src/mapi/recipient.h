/* A recipient: a person in a rule, or an autocomplete entry.
 *
 * In a file it is a list of properties, most of which repeat a name and an address. The text has
 * each fact once, and the rest is derived. Which properties a file has, in what order, and which
 * of the facts each repeats, is its layout: that goes in `exact`, and holds no name or address. */
#ifndef OLTEXT_MAPI_RECIPIENT_H
#define OLTEXT_MAPI_RECIPIENT_H

#include "mapi/property.h"

enum {
    DEFAULT_WEIGHT = 8192,
    MAX_RECIPIENT_PROPERTIES = 512
};

typedef struct recipient_codec {
    job *job;
    codepage *codepage;
    arena *scratch; /* for what is needed for one recipient only; the caller resets it */
    bool wide;      /* strings are UTF-16 unless a tag says otherwise */
    bool is_entry;  /* of an autocomplete list, so it has a nickname, drop-down text and weight */
    node *layouts;  /* the table in `exact` */
    lookup layouts_by_key;
} recipient_codec;

/* `layouts` is NULL for decoding, and for text that has none. */
recipient_codec recipient_codec_new(codepage *codepage, bool wide, bool is_entry,
                                    const node *layouts);

/* Returns a map with `name` (unless it equals the address), `address` if there is one, and the
 * keys of RECIPIENT_FIELDS, in scratch memory. `layout` gets a key of codec->layouts, or NULL for
 * the usual one. */
node *recipient_decode(recipient_codec *codec, const property *properties, size_t count,
                       const char **layout);

typedef struct recipient_source {
    const char *name, *address; /* either may be NULL */
    const node *details;        /* the map with the other keys, or NULL */
    const node *place;          /* where errors are reported */
    const node *layout;         /* the `layout` of its record, or NULL */
    bool edited;                /* since that record was made */
} recipient_source;

/* Returns the properties, in scratch memory. `as_recorded` tells whether the list is the
 * one that the record's junk belongs to. */
property_vector recipient_encode(recipient_codec *codec, const recipient_source *source,
                                 bool *as_recorded);

/* Zeroes the uninitialised end of an entry id, keeping it as junk; and puts it back. */
void recipient_keep_padding(arena *scratch, property *value, writer *junk);
void recipient_write_data(writer *out, const property *value, span *junk);

/* Whether the property tells this recipient from others, so that a new address makes it wrong. */
bool identifies_recipient(uint32_t tag);
/* Whether only a recipient from Exchange's address list has the property. */
bool is_exchange_only(uint32_t tag);
/* The value of `bound-to` for an SMTP address and an Exchange name. Either may be NULL. */
const char *recipient_fingerprint(arena *arena, const char *address, const char *exchange);

/* Whether the text can be an SMTP address at all. */
bool looks_like_address(const char *text);
/* Of what copying a link or a line of a web page leaves in an address. */
void warn_of_pasted_address(job *job, const node *place, const char *address);
/* "Name <address>", with `gap` after the name. */
const char *address_with_name(arena *arena, const char *name, const char *gap, const char *address);

// clang-format off
#define RECIPIENT_FIELDS                                                                           \
    {"exchange", &text_shape,                                                                      \
     "Exchange's own name for the recipient. Without it, mail goes to the SMTP address."},         \
    {"other-address", &text_shape,                                                                 \
     "An address that is neither SMTP nor Exchange, after its type: FAX:Kim@+1 555 0100."},        \
    {"properties", &properties_shape,                                                              \
     "MAPI properties that do not follow from the other keys, by name or tag."},                   \
    {"bound-to", &text_shape,                                                                      \
     "Fingerprint of the address that the ids and texts here were made for. When the address "     \
     "changes, they follow it."}

#define RECIPIENT_LAYOUT_FIELD                                                                     \
    {"layout", &text_shape, "Key in `layouts`, unless the properties are the usual ones."}
#define RECIPIENT_LAYOUTS_FIELD                                                                    \
    {"layouts", &layouts_shape, "Which properties a recipient has in the file, and their order."}
// clang-format on

extern const shape layouts_shape;

#endif
