/* XML that no format has keys for, as a plain tree in the meaning. */
#ifndef OLTEXT_FORMATS_XML_CONTENT_H
#define OLTEXT_FORMATS_XML_CONTENT_H

#include "formats/xml/dom.h"
#include "tree/shape.h"

extern const shape xml_attributes_shape, xml_content_shape, xml_other_shape;

// clang-format off
#define XML_REST_FIELDS                                                                            \
    {"attributes", &xml_attributes_shape, "XML attributes that have no key of their own."},        \
    {"content", &xml_content_shape, "The XML elements, comments and text inside it."}
#define XML_OTHER_FIELD                                                                            \
    {"other", &xml_other_shape,                                                                    \
     "Unknown XML and comments, by the path of the element that holds them; `/` is the file."}
#define XML_UNCHECKED_FIELD                                                                        \
    {"unchecked", &boolean_shape, "Lets this break the specification's limits, as the file did."}
// clang-format on

#define XML_UNCHECKED_HINT " (`unchecked: true` writes it anyway)"

/* Adds what has not been taken to the map, as `attributes` and `content`; and back. */
void xml_rest_read(arena *arena, const xml_node *found, node *map);
void xml_rest_build(job *job, xml_node *built, const node *map, int depth);

/* The same for a whole document but its items, as `other`. */
void xml_other_read(arena *arena, const xml_node *found, node *document);
void xml_other_build(job *job, xml_node *built, const node *document);

/* Keys in a mapping have no order, so tables are written in that of their bytes. */
void xml_sort_keys(arena *arena, node *map);

#endif
