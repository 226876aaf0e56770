/* Lines up three versions of a list, in an order that has the moves of both sides. */
#ifndef OLTEXT_OPS_ALIGNMENT_H
#define OLTEXT_OPS_ALIGNMENT_H

#include "ops/pairing.h"

/* One item in each of the three versions. A pointer is NULL where that version lacks the item. */
typedef struct aligned {
    list_item *base, *ours, *theirs;
    bool moved_apart; /* both moved it, to different places; it stands at ours */
    struct aligned *next;
} aligned;

/* Returns the first item of a linked list in the merged order. The list also has the items that one
 * side or both deleted. */
aligned *align_lists(arena *arena, item_list base, item_list ours, item_list theirs,
                     pairing_rule rule);

#endif
