/* MAPI properties: their types, their keys in the text, and their values. */
#ifndef OLTEXT_MAPI_PROPERTY_H
#define OLTEXT_MAPI_PROPERTY_H

#include "base/codepage.h"
#include "tree/shape.h"

enum property_type {
    PT_UNSPECIFIED = 0x00,
    PT_NULL = 0x01,
    PT_SHORT = 0x02,
    PT_LONG = 0x03,
    PT_FLOAT = 0x04,
    PT_DOUBLE = 0x05,
    PT_CURRENCY = 0x06,
    PT_APPTIME = 0x07,
    PT_ERROR = 0x0A,
    PT_BOOLEAN = 0x0B,
    PT_OBJECT = 0x0D,
    PT_I8 = 0x14,
    PT_STRING8 = 0x1E,
    PT_UNICODE = 0x1F,
    PT_SYSTIME = 0x40,
    PT_CLSID = 0x48,
    PT_BINARY = 0x102,
    PT_MULTIPLE = 0x1000
};

#define MAPI_E_NOT_FOUND 0x8004010FU

typedef struct property {
    uint32_t tag;
    uint64_t scalar; /* the value of a type that has a fixed size of up to 8 bytes */
    /* Holds a value of any other type. A string includes its terminator. A list of values is a u32
     * count, then each value after its u32 length. */
    span data;
} property;
typedef VECTOR(property) property_vector;

static inline uint16_t tag_id(uint32_t tag)
{
    return (uint16_t)(tag >> 16);
}

static inline uint16_t tag_type(uint32_t tag)
{
    return (uint16_t)tag;
}

static inline uint32_t make_tag(unsigned id, unsigned type)
{
    return (uint32_t)id << 16 | type;
}

static inline bool type_is_string(unsigned type)
{
    return type == PT_STRING8 || type == PT_UNICODE;
}

static inline unsigned string_type(bool wide)
{
    return wide ? PT_UNICODE : PT_STRING8;
}

/* How many bytes of `scalar` the type uses; -1 for a type that has `data`. */
int type_scalar_size(unsigned type);
/* The value in the 8-byte union of an SPropValue, without the leftover memory around it. A boolean
 * becomes 0 or 1. */
uint64_t scalar_from_union(unsigned type, uint64_t raw);
/* Restores the leftover memory around the value in the union `usual`. Junk that would change the
 * value is damaged, and is ignored. */
uint64_t union_with_junk(unsigned type, uint64_t usual, span *junk);

/* A key is the property's name, or its tag in hexadecimal where it has none. A name is followed by
 * `.type` unless the type is its usual one; the usual string is UTF-16 when `wide`. `.raw` marks a
 * malformed string that is shown as bytes, and ` (2)` a further value under the same tag. */
typedef struct property_key {
    uint32_t tag;
    bool raw;
    uint32_t number; /* from 1 */
} property_key;

/* The names that the text uses for property types. */
extern const word property_type_words[];

const char *property_key_text(arena *arena, property_key key, bool wide);
/* Parses the key of `value`. Returns false after reporting an error at that key. */
bool property_key_parse(job *job, const node *value, bool wide, property_key *key);

/* Returns the property's text, or NULL unless it is a well-formed string. */
const char *property_text(codepage *codepage, arena *arena, const property *value);
/* Converts the value to a node that fits SHAPE_VALUE. Sets `raw` when a malformed string had to be
 * shown as bytes. */
node *property_to_node(codepage *codepage, arena *arena, const property *value, bool *raw);
/* Converts a node to a value of the key's type. Returns false after an error. */
bool property_from_node(codepage *codepage, arena *arena, const node *text, property_key key,
                        property *value);

/* The shape of a table that maps property keys to values. */
extern const shape properties_shape;

#endif
