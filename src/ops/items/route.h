/* What decides where a recipient's mail goes, when the SMTP address does not. */
#ifndef OLTEXT_OPS_ITEMS_ROUTE_H
#define OLTEXT_OPS_ITEMS_ROUTE_H

#include "tree/node.h"

/* Each takes an autocomplete entry, or an entry of the table `people`. */

/* Whether only its entry id tells the recipient from others, as for a contact group. */
bool is_known_by_id(const node *recipient);
/* Returns the Exchange name, the other address or the entry id; NULL for plain SMTP. */
const char *route_of(arena *arena, const node *recipient);
/* Is equal for equal routes, and 0 for plain SMTP. */
uint64_t route_hash(arena *arena, const node *recipient);

#endif
