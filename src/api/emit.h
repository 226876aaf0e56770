/* From a document to the call's output. */
#ifndef OLTEXT_API_EMIT_H
#define OLTEXT_API_EMIT_H

#include "api/load.h"

/* Applies --outlook, --clean and --assets, and writes the document. */
void emit_document(call *call, const format *format, node *document, syntax wanted);
/* Its two steps. The first applies --outlook and --clean, which change the document's bytes. */
void apply_output_options(call *call, const format *format, node *document);
void emit_as_it_is(call *call, const format *format, node *document, syntax wanted);

/* The next two write in the syntax that was asked for, or else in that of `like`. They conform the
 * document first, and it must encode. */

/* Writes an input that was changed in place. A text keeps its own keys and `exact` records. */
void emit_changed(call *call, const loaded *like, node *document);
/* Writes a document that was made from several inputs. For text output it is encoded and decoded
 * again, so its keys and `exact` records are those that `decode` gives. */
void emit_joined(call *call, const loaded *like, node *document);

#endif
