/* Assets are large binary values that are kept in files beside the text. The text then has
 * `file:NAME` in place of base64. */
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

/* Does what shape_conform does, and also reads the assets that the text names. */
void shape_conform_with_assets(job *job, const asset_source *assets, node *tree,
                               const shape *shape);

/* Reads the asset that `reference`, a text starting with ASSET_PREFIX, names. On failure it returns
 * false and sets `problem`. `assets` is NULL when the user named no folder. */
bool asset_read(const asset_source *assets, const char *reference, span *bytes,
                const char **problem);

#endif
