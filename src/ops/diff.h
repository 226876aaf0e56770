/* The differences in meaning and bindings between two documents. */
#ifndef OLTEXT_OPS_DIFF_H
#define OLTEXT_OPS_DIFF_H

#include "formats/format.h"

/* Uses up two canonical documents (see load_canonical). Returns a list of changes, as
 * docs/guides/git.md describes them. */
node *diff_documents(arena *arena, const format *format, node *const documents[2]);

/* Whether diff_documents would find nothing. It leaves the documents as they are. */
bool documents_mean_the_same(const format *format, const node *a, const node *b);

/* The changes as lines for people. */
void diff_write(writer *out, const node *changes);

/* Appends a step to a path, giving for example "when > from". `step` may be NULL. */
const char *path_join(arena *arena, const char *path, const char *step);

#endif
