/* A file stores an element's value as items, each of which is a sequence of parts. */
#ifndef OLTEXT_FORMATS_RULES_ELEMENT_ITEMS_H
#define OLTEXT_FORMATS_RULES_ELEMENT_ITEMS_H

#include "formats/rules/elements.h"

typedef enum part_type {
    PART_END,
    PART_SPARE, /* a u32 without meaning */
    PART_U32,
    PART_I32,
    PART_WORD,
    PART_TEXT,
    PART_TEXT8, /* 8-bit in every version */
    PART_PATH,
    PART_BYTES,
    PART_GUID,
    PART_STORE,
    PART_FOLDER_KIND,
    PART_CATEGORIES,
    PART_PEOPLE,
    PART_DATE_SPAN,
    PART_FORM_PROPERTIES
} part_type;

typedef struct part {
    part_type type;
    const char *key; /* NULL when the part is the item's whole value */
    uint32_t usual;  /* of a spare word, or of a number that the text leaves out */
    const word *words;
    const char *usual_text;
    uint32_t most; /* the largest number or longest text that Outlook's dialog takes, or 0 */
} part;

typedef struct element_items {
    value_type type;
    part parts[5];
    bool repeats;         /* the value is a list, of any number of items; otherwise there is one */
    binding table;        /* the item is an entry of this table; the value is its key */
    const char *main_key; /* for a VALUE_TEXT that is a record, the key of its main text */
} element_items;

/* Whether the value is a list of several items, where Outlook 97 and 98 hold one. */
static inline bool is_too_long_a_list(const element_kind *kind, const node *value, int year)
{
    return year < 2000 && kind->items && kind->items->repeats && node_count(value) > 1;
}

#endif
