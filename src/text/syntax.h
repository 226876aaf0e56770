/* The syntaxes of the text, behind one pair of functions. */
#ifndef OLTEXT_TEXT_SYNTAX_H
#define OLTEXT_TEXT_SYNTAX_H

#include "tree/shape.h"

/* The values are those of oltext_syntax. */
typedef enum syntax {
    SYNTAX_BINARY = 1,
    SYNTAX_YAML
} syntax;

/* Finds the encoding and the syntax from the content. The tree is not conformed yet; NULL after
 * an error. */
node *text_read(job *work, span bytes, syntax *found);

/* Takes a conformed document. */
span text_write(job *work, syntax wanted, const node *document);

#endif
