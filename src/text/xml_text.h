/* The tree to and from XML.
 *
 * A key is an element of that name. The element of a list's item has the name that the list's shape
 * gives, or the item's key if the item is a choice. A table's entries carry their keys in the
 * attribute `key`. */
#ifndef OLTEXT_TEXT_XML_TEXT_H
#define OLTEXT_TEXT_XML_TEXT_H

#include "tree/shape.h"

#define XML_ROOT "oltext"
/* The element for each item of a list in a SHAPE_VALUE. */
#define XML_VALUE_ITEM "item"
/* A carriage return is written as this escape. .NET and Python would write &#xD; back as a bare
 * carriage return, which the next reader turns into a line feed. */
#define XML_CARRIAGE_RETURN "{U+000D}"
/* This value of the attribute `type` marks text in a SHAPE_VALUE that looks like another type. */
#define XML_TEXT_TYPE "text"

/* Returns the shape of a format, or NULL if it is unknown. `format_name` is NULL when the root
 * element names no format. */
typedef const shape *shape_source(const void *context, const char *format_name);

/* NULL after an error of syntax. */
node *xml_read(job *job, span utf8, shape_source *shape_for, const void *context);
void xml_write(writer *out, const node *document, const shape *shape);
void xml_write_escaped(writer *out, const char *text, bool in_attribute);

void xsd_write(writer *out, const shape *root, const char *format_name, const char *help);

#endif
