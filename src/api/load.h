/* From an input, binary or text, to its document. */
#ifndef OLTEXT_API_LOAD_H
#define OLTEXT_API_LOAD_H

#include "api/load_text.h"
#include "api/sniff.h"
#include "base/workspace.h"

/* Loads an input, and makes later messages name it. The document of a text may have faulty nodes,
 * and its other mistakes are found only when it is encoded. */
loaded load_input(call *call, size_t index, accepted accepted);

/* Loads binary or text for the calls that work on the tree. A text is encoded once to find all its
 * mistakes, so `document` is either NULL or sound: it encodes without an error. It keeps its
 * positions and its spelling: defaults may be written out, and tables may have unused entries.
 * Of the encoder's warnings, only those of a stale binding are kept, unless `rewrites_texts` is
 * set. */
loaded load_sound(call *call, size_t index);
/* Like load_sound, but a text is decoded again from its bytes. The document is then canonical:
 * inputs that mean the same give equal trees. Nothing but the document stays in memory. */
loaded load_canonical(call *call, size_t index);
/* Closes a workspace in which inputs were loaded, and keeps the call's summary of them. */
void close_loading(call *call, const workspace *loading);

/* Encodes a document and keeps its errors, but not its warnings, which are for `encode` to give. */
span encode_quietly(call *call, const format *format, const node *document);
/* What `decode` would give for a document that has just been encoded to `bytes`. */
node *decode_again(call *call, const format *format, const node *document, span bytes);

#endif
