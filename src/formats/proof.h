/* The round-trip check: a document that was just decoded is encoded again, and must give the bytes
 * that it came from. */
#ifndef OLTEXT_FORMATS_PROOF_H
#define OLTEXT_FORMATS_PROOF_H

#include "formats/format.h"

/* False after an error. Messages since `mark` are taken back, and an error among them fails the
 * check. */
bool prove_exact(document_context *context, const node *document, span bytes, job_state mark);

/* Lets an encoder say that it will not look at what is in `out` again. The check then compares
 * those bytes and discards them, so that a large file is not held twice. At other times it does
 * nothing.
 */
void proof_compare_written(document_context *context, writer *out);

#endif
