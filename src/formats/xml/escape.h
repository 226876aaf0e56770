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

/* The next character as a parser reports it. XML_NO_CHARACTER for an edge of a CDATA section, and
 * for a reference that is none. */
uint32_t xml_next_character(xml_cursor *in);
const char *xml_unescape(arena *arena, xml_kind kind, span raw);

extern const shape xml_spelling_shape;

/* What turns the style's spelling of `built` into that of `found`; NULL when they agree. */
node *xml_spelling_find(job *job, const xml_style *style, const xml_node *built,
                        const xml_node *found);
/* `spelling` may be NULL, and counts only for the value that it was found for. */
void xml_write_value(job *job, writer *out, const xml_style *style, const xml_node *built,
                     char quote, const node *spelling);

#endif
