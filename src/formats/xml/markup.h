/* Records in `exact` where single nodes depart from the file's style. The records nest as the
 * elements do, and each is matched with one of the siblings by identity and hash. */
#ifndef OLTEXT_FORMATS_XML_MARKUP_H
#define OLTEXT_FORMATS_XML_MARKUP_H

#include "formats/xml/style.h"
#include "tree/exact.h"

extern const shape xml_markup_shape, xml_order_shape;

// clang-format off
#define XML_STYLE_FIELD                                                                            \
    {"style", &xml_style_shape, "Where the file as a whole departs from Outlook's way of writing."}
#define XML_ORDER_FIELD                                                                            \
    {"order", &xml_order_shape, "The items, and what stands among them, in the file's order."}
#define XML_MARKUP_FIELD                                                                           \
    {"markup", &xml_markup_shape, "Where single elements and attributes depart from `style`."}
// clang-format on

/* Adds `style`, `order` and `markup` to `exact`, as far as they are needed. */
void xml_markup_read(job *job, const xml_file *file, xml_node *built, node *exact);
void xml_markup_write(job *job, writer *out, xml_node *built, const node *exact);

/* The rest is shared by markup_read.c and markup_write.c. */
void xml_hash_tree(xml_node *built);
exact_item *xml_exact_items(arena *arena, const xml_list *built);
/* Returns the indentation depth of an element's children. It is negative, for no indentation,
 * inside an element that holds text and in all its descendants. */
int xml_inner_depth(const xml_node *parent, int depth);

#endif
