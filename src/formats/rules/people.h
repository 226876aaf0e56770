/* A person in a rule is a block of 16-byte property headers, followed by the values that do not
 * fit in them, in the same order. */
#ifndef OLTEXT_FORMATS_RULES_PEOPLE_H
#define OLTEXT_FORMATS_RULES_PEOPLE_H

#include "formats/rules/codec.h"

enum {
    PERSON_HEADER_SIZE = 12,
    PROPERTY_HEADER_SIZE = 16
};

/* Returns the union in the header of a property whose value is `offset` bytes into the block. */
static inline uint64_t union_for_offset(const property *value, size_t offset)
{
    return tag_type(value->tag) == PT_BINARY ? value->data.size | (uint64_t)offset << 32 : offset;
}

static inline bool lies_in_block(unsigned type)
{
    return type_is_string(type) || type == PT_BINARY;
}

/* No known file shows how a rule stores a value of any other type. Such a property is read as
 * PT_NULL. Its real type and its union are kept in the junk, and its data in the slack. */
static inline bool person_holds_type(unsigned type)
{
    return lies_in_block(type) || type_scalar_size(type) >= 0;
}

#endif
