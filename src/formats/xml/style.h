/* The style is the way in which most of a file is written. A node follows it unless its record in
 * `exact` says otherwise. */
#ifndef OLTEXT_FORMATS_XML_STYLE_H
#define OLTEXT_FORMATS_XML_STYLE_H

#include "formats/xml/scan.h"
#include "tree/shape.h"

typedef enum xml_empty_tag {
    XML_TIGHT,
    XML_SPACED,
    XML_PAIRED
} xml_empty_tag;

typedef enum xml_references {
    XML_LITERAL,
    XML_DECIMAL,
    XML_HEXADECIMAL
} xml_references;

typedef struct xml_style {
    xml_charset charset;
    const char *declaration, *line_end, *indent, *attribute_gap;
    const char *escaped_in_attributes, *escaped_in_text;
    const char *item_attributes; /* NULL for Outlook's */
    span ending;
    bool one_line;
    char quote;
    xml_empty_tag empty_tag;
    xml_references non_ascii;
} xml_style;

extern const shape xml_style_shape, xml_quote_shape, xml_empty_tag_shape;

/* Returns a map of the ways in which the file's style differs from Outlook's. */
node *xml_style_find(arena *arena, const xml_file *file);
/* Loads a style from such a map, which may be NULL. Invalid values are ignored. */
xml_style xml_style_load(job *job, const node *facts);

/* The white space that starts a line at this depth; none at a negative one. */
const char *xml_line_start(arena *arena, const xml_style *style, int depth);
xml_empty_tag xml_empty_tag_of(const xml_node *element);
/* Returns the key's text if it is white space of at least `least` characters, or else `usual`. */
const char *xml_recorded_space(const node *facts, const char *key, size_t least, const char *usual);

/* Finds the commonest of some texts. In a tie, the first to reach that count wins. */
typedef struct ballot {
    lookup counts;
    const char *winner;
    size_t most;
} ballot;

static inline ballot ballot_in(arena *arena, const char *without_votes)
{
    return (ballot){lookup_in(arena), without_votes, 0};
}

void ballot_vote(ballot *ballot, const char *choice);

#endif
