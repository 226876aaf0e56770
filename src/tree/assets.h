/* Large bytes as files beside the text. In place of base64 stands `file:NAME`. */
#ifndef OLTEXT_TREE_ASSETS_H
#define OLTEXT_TREE_ASSETS_H

#include "tree/shape.h"

#define ASSET_PREFIX "file:"

typedef VECTOR(named_bytes) named_bytes_vector;

/* Where the files beside a text come from. `read` returns NULL, or why it cannot read one. */
typedef struct asset_source {
    const char *(*read)(void *owner, const char *name, span *bytes);
    void *owner;
} asset_source;

/* Moves the large base64 values of a conformed document, outside `exact`, to `files`. */
void assets_move_out(node *document, const shape *shape, named_bytes_vector *files);

/* shape_conform, for a text whose large values may be in files beside it. */
void shape_conform_with_assets(job *job, const asset_source *assets, node *tree,
                               const shape *shape);

/* The bytes that a text starting with ASSET_PREFIX names; otherwise the reason in `problem`.
 * `assets` is NULL when the user gave none. */
bool asset_read(const asset_source *assets, const char *reference, span *bytes,
                const char **problem);

#endif
