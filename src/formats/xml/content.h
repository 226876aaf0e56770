/* Keeps the XML for which a format has no keys of its own, as a generic tree in the document. */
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

/* xml_rest_read adds an element's untaken attributes and children to the map, as `attributes` and
 * `content`. xml_rest_build adds them to the built element again. */
void xml_rest_read(arena *arena, const xml_node *found, node *map);
void xml_rest_build(job *job, xml_node *built, const node *map, int depth);

/* These do the same under the key `other`, for every known element of the file that is not an item
 * (a setting or category). */
void xml_other_read(arena *arena, const xml_node *found, node *document);
void xml_other_build(job *job, xml_node *built, const node *document);

/* Sorts a map by the bytes of its keys, so that their order in the text does not matter. */
void xml_sort_keys(arena *arena, node *map);

#endif
