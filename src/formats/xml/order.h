/* Which built siblings are written, and in what order. */
#ifndef OLTEXT_FORMATS_XML_ORDER_H
#define OLTEXT_FORMATS_XML_ORDER_H

#include "formats/xml/dom.h"

/* Returns the nodes to write, as an array that ends with NULL. `order` is a list of identities, or
 * NULL for the order in which they were built. A node that `order` lacks goes beside its neighbour
 * in the text, or else last. If it only holds a default, it is left out. */
xml_node **xml_arrange(arena *arena, const xml_list *built, const node *order);
/* Splits space-separated names into a list. Returns NULL if `names` is NULL. */
node *xml_split_order(arena *arena, const char *names);

#endif
