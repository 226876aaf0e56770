/* The differences in meaning and bindings between two documents. */
#ifndef OLTEXT_OPS_DIFF_H
#define OLTEXT_OPS_DIFF_H

#include "formats/format.h"

/* Takes two canonical documents (see load_canonical). Returns a list of changes, as
 * docs/guides/git.md describes them. */
node *diff_documents(arena *arena, const format *format, node *const documents[2]);

/* Adds a map of `path`, `old` and `new` to `details` for each difference. `before` or `after` may
 * be NULL. */
void diff_values(arena *arena, node *details, const char *path, const node *before,
                 const node *after);

/* The changes as lines for people. */
void diff_write(writer *out, const node *changes);

/* Appends a step to a path, giving for example "when > from". `step` may be NULL. */
const char *path_join(arena *arena, const char *path, const char *step);

#endif
