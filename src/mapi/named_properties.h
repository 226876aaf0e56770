/* A named property is identified by a property set and a number or string, not by a fixed id.
 * Users' saved texts contain the names in this table, so a row may be added but never changed. */
#ifndef OLTEXT_MAPI_NAMED_PROPERTIES_H
#define OLTEXT_MAPI_NAMED_PROPERTIES_H

#include "base/arena.h"

/* Ids from here on stand for named properties, and differ from mailbox to mailbox. */
enum {
    FIRST_NAMED_ID = 0x8000
};

typedef struct named_property {
    const char *name; /* "PidLidReminderSet" */
    uint16_t type;
    const char *set; /* as property_set_text gives it */
    uint32_t id;
    const char *string; /* NULL for one that has an id */
} named_property;

extern const named_property named_properties[];
extern const size_t named_property_count;

/* These convert between a set's GUID and its text: a name such as PSETID_Common, or the GUID itself
 * for a set without a name. */
const char *property_set_text(arena *arena, span guid);
bool property_set_parse(arena *arena, const char *text, span *guid);

/* Returns NULL for an unknown property. `id` is compared only when `string` is NULL. */
const named_property *named_property_find(const char *set, uint32_t id, const char *string);
/* Finds a property by its name, in any letter case. Returns NULL for an unknown one. */
const named_property *named_property_by_text(const char *name);

/* Returns the property's usual type. A string is UTF-16 when `wide` is set. */
unsigned named_property_type(const named_property *known, bool wide);

#endif
