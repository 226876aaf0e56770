/* Pairs the items of two versions of a list, even if they were edited, renamed or moved. */
#ifndef OLTEXT_OPS_PAIRING_H
#define OLTEXT_OPS_PAIRING_H

#include "tree/node.h"

/* A rule, an entry or a category; or a member of any other list. */
typedef struct list_item {
    node *value;
    uint64_t hash;     /* of all its meaning */
    uint64_t identity; /* of its name */
    uint64_t alias;    /* of what stays the same when it is renamed; 0 if nothing */
    uint64_t route;    /* of a value that outweighs its name, such as an Exchange name; or 0 */

    node *record;         /* in `exact`, or NULL */
    uint64_t record_hash; /* the `hash` to give the record when it is written again */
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
/* Returns the label of a member that is a map: its name, or else its only key, or else its first
 * value. Returns NULL for any other member. */
const char *member_label(arena *arena, const node *member);

pairing pair_items(arena *arena, item_list before, item_list after, pairing_rule rule);

#endif
