/* Every condition, exception and action, each described once: its key, its bytes and its meaning.
 * No other code looks for an element's key. */
#ifndef OLTEXT_FORMATS_RULES_ELEMENTS_H
#define OLTEXT_FORMATS_RULES_ELEMENTS_H

#include "formats/rules/bindings.h"
#include "formats/rules/element_meaning.h"

/* The lists of a rule, in the order in which a file has them. */
typedef enum section {
    SECTION_WHEN,
    SECTION_THEN,
    SECTION_UNLESS,
    SECTION_COUNT
} section;
extern const char *const section_keys[SECTION_COUNT];
extern const shape section_shapes[SECTION_COUNT];

typedef struct element_kind {
    field text; /* `help` is Outlook's wording */
    uint16_t id, exception_id;
    const struct element_items *items; /* NULL for an element without a value */
    /* Which rules Outlook's dialog offers it for. ANY_MAIL also stands for "no limit is known". A
     * few real files have an element in a rule of the other direction. */
    direction direction;
    uint16_t since; /* the first Outlook that has it, where older ones lack it */

    unsigned reads; /* of a condition: each mail_fact that it depends on */
    condition_test test;
    unsigned changes; /* of an action: each mail_fact that it may change */
    unsigned traits;  /* each element_trait that it has */
    /* Each of these is the key of another row, or NULL. */
    const char *implies;  /* a condition that holds whenever this does, for the same value */
    const char *excludes; /* a condition that never holds when this does */
    const char *needs;    /* what Outlook adds to every rule that has this */
} element_kind;

#define UNKNOWN_ELEMENT_KEY "unknown"

/* The last row is the unknown element, whose id is 0. An empty row ends the table. */
extern const element_kind element_kinds[];

section section_of_id(uint32_t id);

/* These three return NULL when no row matches. `key` may be NULL, and `element` may be faulty. */
const element_kind *element_by_id(uint32_t id);
const element_kind *element_by_key(const char *key);
const element_kind *element_kind_of(const node *element);

value_type element_value_type(const element_kind *kind);
/* Returns the binding table of a VALUE_BOUND element, and NOT_BOUND for any other. */
binding element_table(const element_kind *kind);
/* Returns the text of a VALUE_TEXT element. If the value is a record, that is its main part. */
const char *element_text(const element_kind *kind, const node *value);

#endif
