/* The names that Microsoft's protocol documents give to property ids. Users' saved texts contain
 * them, so a row may be added but never changed. */
#ifndef OLTEXT_MAPI_PROPERTY_NAMES_H
#define OLTEXT_MAPI_PROPERTY_NAMES_H

#include "base/span.h"

#define PROPERTY_NAME_PREFIX "PidTag"

typedef struct property_name {
    uint16_t id, type;
    const char *name; /* after the prefix */
} property_name;

/* Sorted by id. */
extern const property_name property_names[];
extern const size_t property_name_count;

/* These return NULL for an unknown property. A name is given without its prefix, in any letter
 * case. */
const property_name *property_name_by_id(unsigned id);
const property_name *property_name_by_text(const char *name);

#endif
