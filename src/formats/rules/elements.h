/* Every condition, exception and action, each described once. */
#ifndef OLTEXT_FORMATS_RULES_ELEMENTS_H
#define OLTEXT_FORMATS_RULES_ELEMENTS_H

#include "formats/rules/bindings.h"

/* The lists of a rule, in the order in which a file has them. */
typedef enum section {
    SECTION_WHEN,
    SECTION_THEN,
    SECTION_UNLESS,
    SECTION_COUNT
} section;
extern const char *const section_keys[SECTION_COUNT];
extern const shape section_shapes[SECTION_COUNT];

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
} part;

/* The items of an element. */
typedef struct item_layout {
    part parts[5];
    bool repeats;  /* the value is a list, of any number of items; otherwise there is one */
    binding table; /* the item stands in this table, and the value is its key there */
} item_layout;

typedef struct element_kind {
    field text; /* `help` is Outlook's wording */
    uint16_t id, exception_id;
    const item_layout *layout; /* NULL for an element without items */
    uint16_t since;            /* the first Outlook that has it, where older ones lack it */
    bool client_only;          /* a server cannot run it */
} element_kind;

#define UNKNOWN_ELEMENT_KEY "unknown"

/* The table; it ends with an empty row. */
extern const element_kind element_kinds[];

section section_of_id(uint32_t id);
/* NULL for an id that is not known. */
const element_kind *element_by_id(uint32_t id);
/* Of a conformed element. NULL for a faulty one; the id of an unknown one is 0. */
const element_kind *element_kind_of(const node *element);

/* The table of elements, as Markdown. */
void describe_elements(writer *out);

#endif
