/* Named properties are known by a property set and a number or string in it, not by a fixed id.
 * Stored text holds the names here, so a row may be added but never changed. */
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

/* The set's name, such as PSETID_Common, or its GUID where it has none; and back. */
const char *property_set_text(arena *arena, span guid);
bool property_set_parse(arena *arena, const char *text, span *guid);

/* NULL when there is none. `id` counts only when `string` is NULL. */
const named_property *named_property_find(const char *set, uint32_t id, const char *string);
/* In any letter case. */
const named_property *named_property_by_text(const char *name);

/* Its usual type; a string is UTF-16 when `wide`. */
unsigned named_property_type(const named_property *known, bool wide);

#endif
