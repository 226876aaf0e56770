/* The tree to and from XML.
 *
 * A key is an element of that name. A list's items are named by its shape, and an item that is a
 * choice by its key. A table's entries carry theirs in the attribute `key`. */
#ifndef OLTEXT_TEXT_XML_TEXT_H
#define OLTEXT_TEXT_XML_TEXT_H

#include "tree/shape.h"

#define XML_ROOT "oltext"
/* For a SHAPE_VALUE: the items of a list, and the mark of text that looks like a number. */
#define XML_VALUE_ITEM "item"
/* .NET and Python write &#xD; back as a bare one, which the next reader turns into a line feed. */
#define XML_CARRIAGE_RETURN "{U+000D}"
#define XML_TEXT_TYPE "text"

/* Gives the shape of the format that the root names (NULL if it names none), or NULL. */
typedef const shape *shape_source(const void *context, const char *format_name);

/* NULL after an error of syntax. */
node *xml_read(job *job, span utf8, shape_source *shape_for, const void *context);
void xml_write(writer *out, const node *document, const shape *shape);
void xml_write_escaped(writer *out, const char *text, bool in_attribute);

void xsd_write(writer *out, const shape *root, const char *format_name, const char *help);

#endif
