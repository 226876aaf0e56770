/* `exact` for a document as a whole. exact.h has the records of single items. */
#ifndef OLTEXT_TREE_EXACT_DOCUMENT_H
#define OLTEXT_TREE_EXACT_DOCUMENT_H

#include "tree/shape.h"

/* Removes `exact` from the document and from those nested in it, as --clean asks. */
void exact_remove(node *document, const shape *shape);

/* Leftover bytes behind a file's end can hold deleted items. They are written back only while the
 * document is as it was decoded, which `unedited` in `exact` tells. */
void exact_mark_unedited(arena *arena, const node *document, node *exact);
bool exact_is_unedited(const node *document);

// clang-format off
#define EXACT_UNEDITED_FIELD                                                                       \
    {"unedited", &text_shape, "Fingerprint of the whole document when it was decoded."}
#define EXACT_SLACK_FIELD                                                                          \
    {"slack", &base64_shape, "Bytes behind the end of the data. Dropped after any edit."}
// clang-format on

#endif
