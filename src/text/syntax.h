/* The syntaxes of the text, behind one pair of functions. */
#ifndef OLTEXT_TEXT_SYNTAX_H
#define OLTEXT_TEXT_SYNTAX_H

#include "text/xml_text.h"

/* The values are those of oltext_syntax. */
typedef enum syntax {
    SYNTAX_BINARY = 1,
    SYNTAX_YAML,
    SYNTAX_XML,
    SYNTAX_JSON,
    SYNTAX_CSV /* a table, not a tree: the autocomplete format reads and writes it */
} syntax;

/* Takes what source_to_utf8 gave. */
syntax text_detect(span utf8);

/* The tree is not conformed yet; NULL after an error. */
node *text_read(job *job, span utf8, syntax written_in, shape_source *shape_for,
                const void *context);

/* Takes a conformed document. */
void text_write(writer *out, syntax wanted, const node *document, const shape *shape);

#endif
