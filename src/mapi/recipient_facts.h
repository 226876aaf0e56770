/* Internal to the recipient codec: a recipient's facts (name, addresses and weight), and how its
 * properties are derived from them. */
#ifndef OLTEXT_MAPI_RECIPIENT_FACTS_H
#define OLTEXT_MAPI_RECIPIENT_FACTS_H

#include "mapi/recipient.h"

enum recipient_property_id {
    ID_RECIPIENT_TYPE = 0x0C15,
    ID_RESPONSIBILITY = 0x0E0F,
    ID_INSTANCE_KEY = 0x0FF6,
    ID_RECORD_KEY = 0x0FF9,
    ID_OBJECT_TYPE = 0x0FFE,
    ID_ENTRY_ID = 0x0FFF,
    ID_ROW_ID = 0x3000,
    ID_DISPLAY_NAME = 0x3001,
    ID_ADDRESS_TYPE = 0x3002,
    ID_EMAIL_ADDRESS = 0x3003,
    ID_SEARCH_KEY = 0x300B,
    ID_DISPLAY_TYPE = 0x3900,
    ID_DISPLAY_TYPE_EX = 0x3905,
    ID_SMTP_ADDRESS = 0x39FE,
    ID_ACCOUNT = 0x3A00,
    ID_ORIGINAL_NAME = 0x3A13,
    ID_TRANSMITTABLE_NAME = 0x3A20,
    ID_SEND_RICH_INFO = 0x3A40,
    ID_INTERNET_ENCODING = 0x3A71,
    ID_PROVIDERS = 0x3D01,
    ID_RESOURCE_STATE = 0x5FDE,
    ID_RECIPIENT_ORDER = 0x5FDF,
    ID_RECIPIENT_NAME = 0x5FF6,
    ID_RECIPIENT_ENTRY_ID = 0x5FF7,
    ID_RECIPIENT_FLAGS = 0x5FFD,
    ID_TRACK_STATUS = 0x5FFF,
    ID_NICKNAME = 0x6001,
    ID_IS_NEW = 0x6002,
    ID_DROPDOWN = 0x6003,
    ID_WEIGHT = 0x6004,
    ID_FIRST_OF_ADDRESS_BOOK = 0x8000,
    ID_PROXY_ADDRESSES = 0x800F
};

typedef struct facts {
    const char *name;                /* never NULL */
    const char *address;             /* SMTP */
    const char *type, *email;        /* how mail is routed: "SMTP", "EX" or another; or NULL */
    const char *nickname, *dropdown; /* NULL when they are the usual ones */
    int32_t weight;
    uint32_t display_type;
    bool has_own_id; /* the entry id cannot be derived, and is in `own_id` */
    span own_id;
    span usual_id; /* the derived entry id, once it has been computed */
} facts;

/* Which fact a property repeats, when it is not the usual one. For an entry id, that is the name
 * (one-off) or the distinguished name (Exchange) inside it. */
typedef enum echo {
    ECHO_USUAL,
    ECHO_NAME,
    ECHO_ADDRESS,
    ECHO_EMAIL,
    ECHO_EMPTY,
    ECHO_QUOTED,
    ECHO_UNQUOTED,
    ECHO_UPPER,
    ECHO_LOWER,
    ECHO_SPACED,
    ECHO_COUNT
} echo;

/* One property in a layout. */
typedef struct layout_slot {
    uint32_t tag;
    echo repeats;
    bool has_flags, has_value;
    uint32_t flags;  /* of a one-off id */
    uint32_t number; /* the number of its key under `properties`; 0 and 1 are the first */
    span value;      /* of a property for which is_bookkeeping holds */
} layout_slot;
typedef VECTOR(layout_slot) slot_vector;

/* Reads the facts from wherever the properties have them. The texts are in `arena`. */
facts facts_from_properties(const recipient_codec *codec, arena *arena, const property *properties,
                            size_t count);

/* Returns false when the property cannot be derived from the facts. If the cause is a character
 * that the code page does not have, `*lacking` is set to it. */
bool derive_property(const recipient_codec *codec, facts *who, const layout_slot *slot,
                     property *value, uint32_t *lacking);
const char *usual_nickname(const facts *who);
const char *usual_dropdown(arena *arena, const facts *who, const char *gap);

/* The tags that Outlook writes for such a recipient, ending with 0. Strings are given as UTF-16. */
const uint32_t *usual_tags(const recipient_codec *codec, const facts *who);
/* Adapts a tag from usual_tags: a string gets this file's string type, and a property that the
 * recipient lacks gets the type PT_ERROR. */
uint32_t usual_tag_for(const recipient_codec *codec, const facts *who, uint32_t listed);

/* Whether the property describes some past message or Outlook session, not the recipient. */
bool is_bookkeeping(uint32_t tag);
/* Whether the property is used to reach the recipient, and so must change with the address. */
bool is_addressing(uint32_t tag);
bool is_entry_id(uint32_t tag);

/* The value of `bound-to`. */
const char *facts_fingerprint(arena *arena, const facts *who);
/* The text, with the address that `fingerprint` was made from replaced by the current one. */
const char *follow_address(arena *arena, const char *text, const char *fingerprint,
                           const facts *who);

/* Adds the layout to the codec's table if it is new, and returns its key. */
const char *layout_store(recipient_codec *codec, const layout_slot *slots, size_t count);
/* NULL when the table lacks the key or the layout is malformed. */
const slot_vector *layout_find(recipient_codec *codec, const char *key);

#endif
