/* A recipient is a person in a rule, or an autocomplete entry.
 *
 * A file stores it as a list of properties, most of which repeat the name and the address. The text
 * states each of these facts once, and the encoder derives the properties from them. The
 * recipient's layout says which properties the file has, in what order, and which fact each
 * repeats. The layout is kept in `exact`, and holds no name or address. */
#ifndef OLTEXT_MAPI_RECIPIENT_H
#define OLTEXT_MAPI_RECIPIENT_H

#include "mapi/property.h"
#include "tree/evidence.h"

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

/* Returns a map in scratch memory, with `name` (unless it equals the address), `address` if there
 * is one, and the keys of RECIPIENT_FIELDS. `*layout` is set to a key of codec->layouts, or to NULL
 * for the usual layout. */
node *recipient_decode(recipient_codec *codec, const property *properties, size_t count,
                       const char **layout);

typedef struct recipient_source {
    const char *name, *address; /* either may be NULL */
    const node *details;        /* the map with the other keys, or NULL */
    const node *place;          /* where errors are reported */
    const node *layout;         /* the `layout` of its record in `exact`, or NULL */
    bool edited;                /* whether it changed since it was decoded */
} recipient_source;

/* Returns the properties, in scratch memory. `*as_recorded` is set if they follow the recorded
 * layout; only then may the caller restore the record's junk. */
property_vector recipient_encode(recipient_codec *codec, const recipient_source *source,
                                 bool *as_recorded);

/* The first moves the uninitialised end of an entry id to the junk and leaves zeros there. The
 * second writes a property's data with those bytes restored. */
void recipient_keep_padding(arena *scratch, property *value, writer *junk);
void recipient_write_data(writer *out, const property *value, span *junk);

/* Whether the property identifies the recipient, and so becomes wrong when the address changes. */
bool identifies_recipient(uint32_t tag);
/* Whether only a recipient from Exchange's address list has the property. */
bool is_exchange_only(uint32_t tag);
/* The value of `bound-to` for an SMTP address and an Exchange name. Either may be NULL. */
const char *recipient_fingerprint(arena *arena, const char *address, const char *exchange);

/* An Exchange name often ends with a GUID and the person's name: cn=0123...cdef-Sam Lee. Replacing
 * that name throughout a text changes the Exchange name, but not its GUID. Returns the GUID's
 * digits, or nothing. `exchange` may be NULL. */
span exchange_name_guid(const char *exchange);

/* For a recipient whose mail goes by something other than its address, gives what evidence.h needs.
 * `details` is the map with the keys of RECIPIENT_FIELDS. The name and the address may be NULL. */
bool recipient_named_value(arena *scratch, const node *details, const char *name,
                           const char *address, named_value *value);
void warn_of_stale_recipient(job *job, position at, const node *details, const char *label);

/* Returns the recipient's SMTP address, or else the primary one among its proxy addresses, or
 * NULL. */
const char *recipient_smtp_address(const node *recipient);

/* Returns a layout in which every property that has the name with quotes added or taken off has it
 * as it is. */
const char *layout_without_quotes(arena *arena, const char *layout);
/* Returns a key for the layout in the table `layouts`. */
const char *layout_key(arena *arena, const char *layout);

/* Whether the text can be an SMTP address at all. */
bool looks_like_address(const char *text);
/* Warns of a prefix such as "mailto:" or an invisible character, which pasting leaves behind. */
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
