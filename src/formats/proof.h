/* The round-trip check: a document that was just decoded is encoded again, and must give the bytes
 * that it came from. */
#ifndef OLTEXT_FORMATS_PROOF_H
#define OLTEXT_FORMATS_PROOF_H

#include "formats/format.h"

/* Does the work of format_prove, in a context for encoding. */
verdict prove_exact(document_context *context, const node *document, span bytes, job_state mark);

/* Tells the round-trip check that `out` is complete so far. It compares those bytes with the input
 * and discards them, so that a large file is not held twice. Outside the check, this does
 * nothing. */
void proof_compare_written(document_context *context, writer *out);

#endif
