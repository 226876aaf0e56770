/* A document's rules or entries, each with its record in `exact`, so that the record follows when
 * the item is moved or removed. */
#ifndef OLTEXT_OPS_TIDY_ITEMS_H
#define OLTEXT_OPS_TIDY_ITEMS_H

#include "ops/items/item_kind.h"

typedef struct tidy_item {
    node *value;  /* NULL once it is removed */
    node *record; /* may be NULL */
    size_t place; /* in the input, from 0 */
} tidy_item;

typedef struct tidy_list {
    const item_kind *kind;
    node *document;
    tidy_item *items;
    size_t count;
} tidy_list;

tidy_list tidy_list_of(job *job, const format *format, node *document);

/* Closes the gaps that removed items left, and gives the document the others in their new order. */
void tidy_list_settle(tidy_list *list);

/* Brings `exact` up to a list that has changed and is settled. Its slack goes, and so do the
 * records and layouts that no item needs any more. */
void tidy_list_store_records(arena *arena, const tidy_list *list);

#endif
