/* Finds which item of one list is which of another, through edits, new names and moves. */
#ifndef OLTEXT_OPS_PAIRING_H
#define OLTEXT_OPS_PAIRING_H

#include "tree/node.h"

/* A rule, an entry or a category; or a member of any other list. */
typedef struct list_item {
    node *value;
    uint64_t hash;     /* of all its meaning */
    uint64_t identity; /* of its name */
    uint64_t alias;    /* of what outlasts a new name; 0 for nothing */

    node *record;         /* in `exact`, or NULL */
    uint64_t record_hash; /* what the record must say to apply as it did */
    bool rebound;         /* it follows a binding that another file changed */
} list_item;

typedef struct item_list {
    list_item *items;
    size_t count;
} item_list;

#define UNPAIRED SIZE_MAX

typedef struct pairing {
    size_t *new_of, *old_of; /* indexes into the other list, or UNPAIRED */
    bool *moved;             /* by new index: the fewest items that explain the new order */
} pairing;

typedef enum pairing_rule {
    PAIR_BY_NAME,
    PAIR_BY_ALIAS_FIRST,
    PAIR_BY_ALIAS_TOO,
    PAIR_BY_LIKENESS_TOO /* also items that share most of their values */
} pairing_rule;

/* The members of a list inside an item, such as elements or words. `list` may be NULL. */
item_list list_members(arena *arena, const node *list);
/* What a member that is a map goes by: its only key, or its name or first value. Else NULL. */
const char *member_label(arena *arena, const node *member);

pairing pair_items(arena *arena, item_list before, item_list after, pairing_rule rule);

#endif
