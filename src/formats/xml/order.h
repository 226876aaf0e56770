/* Which built siblings are written, and in what order. */
#ifndef OLTEXT_FORMATS_XML_ORDER_H
#define OLTEXT_FORMATS_XML_ORDER_H

#include "formats/xml/dom.h"

/* An array of the nodes that ends with NULL. `order` is a list of identities, or NULL for the order
 * of building. A node that it lacks comes last or beside its neighbour in the text, or, if it only
 * holds a default, not at all. */
xml_node **xml_arrange(arena *arena, const xml_list *built, const node *order);
/* An order from names with spaces between them; NULL for NULL. */
node *xml_split_order(arena *arena, const char *names);

#endif
