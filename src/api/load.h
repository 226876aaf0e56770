/* From an input, binary or text, to its document. */
#ifndef OLTEXT_API_LOAD_H
#define OLTEXT_API_LOAD_H

#include "api/load_text.h"
#include "api/sniff.h"

/* Messages are about this input from here on. A text may come back with faulty nodes; its other
 * mistakes show when it is encoded. */
loaded load_input(call *call, size_t index, accepted accepted);

/* Binary or text, for the calls that work on the tree. A text is encoded once to find all its
 * mistakes, so `document` is NULL or has no faulty node. It keeps its positions and its spelling:
 * defaults may be written out, and tables may have unused entries. */
loaded load_sound(call *call, size_t index);
/* The same, but a text is decoded again from its bytes, so that equal meanings are equal trees. */
loaded load_canonical(call *call, size_t index);

/* Encodes a document and keeps its errors, but not its warnings, which are for `encode` to give. */
span encode_quietly(call *call, const format *format, const node *document);
/* What `decode` would give for a document that has just been encoded to `bytes`. */
node *decode_again(call *call, const format *format, const node *document, span bytes);

#endif
