/* From an input to its document, and from a document to the output. */
#ifndef OLTEXT_API_LOAD_H
#define OLTEXT_API_LOAD_H

#include "api/call.h"

typedef struct loaded {
    const format *format;
    node *document; /* conformed; NULL after an error that left nothing to go on with */
    syntax written_in;
    span bytes;
    const char *name;
} loaded;

typedef enum accepted {
    ONLY_BINARY,
    ONLY_TEXT,
    BINARY_OR_TEXT
} accepted;

/* Messages are about this input from here on. A text may come back with faulty nodes; its other
 * mistakes show when it is encoded. */
loaded load_input(call *state, size_t index, accepted kinds);

/* Binary or text, for the calls that work on the tree. A text is encoded once to find all its
 * mistakes, so `document` is NULL or has no faulty node. It keeps its positions and its spelling:
 * defaults may be written out, and tables may have unused entries. */
loaded load_sound(call *state, size_t index);

/* The same, but a text is decoded again from its bytes, so that equal meanings are equal trees. */
loaded load_canonical(call *state, size_t index);

/* What `decode` would give for a document that has just been encoded to `bytes`. */
node *decode_again(job *job, const format *format, const node *document, span bytes);

/* Makes a changed document the output, in the syntax that was asked for or else that of `like`.
 * It is conformed, and must encode. */
void emit_changed(call *state, const loaded *like, node *document);

/* Reads text that the library wrote itself, or that is known to be text. */
loaded load_text(call *state, span bytes);

/* Makes the document the call's output. */
void emit_document(call *state, const format *format, node *document, syntax wanted);

#endif
