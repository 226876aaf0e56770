/* How a value is spelled: entities, CDATA, line ends, and `007` for 7. */
#ifndef OLTEXT_FORMATS_XML_ESCAPE_H
#define OLTEXT_FORMATS_XML_ESCAPE_H

#include "formats/xml/style.h"

#define XML_NO_CHARACTER UINT32_MAX

typedef struct xml_cursor {
    span raw;
    xml_kind kind;
    size_t at;
    bool in_cdata;
} xml_cursor;

/* Returns the next character as a parser would report it. Returns XML_NO_CHARACTER for the start or
 * end of a CDATA section, and for a malformed reference. */
uint32_t xml_next_character(xml_cursor *in);
const char *xml_unescape(arena *arena, xml_kind kind, span raw);

extern const shape xml_spelling_shape;

/* Returns the changes that turn the style's spelling of `built` into the spelling of `found`, or
 * NULL when the two are the same. */
node *xml_spelling_find(job *job, const xml_style *style, const xml_node *built,
                        const xml_node *found);
/* Writes a node's value. `spelling` may be NULL, and is ignored if the value has been edited. */
void xml_write_value(job *job, writer *out, const xml_style *style, const xml_node *built,
                     char quote, const node *spelling);

#endif
