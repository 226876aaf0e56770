/* For generators of schemas and reference pages. */
#ifndef OLTEXT_TREE_SHAPE_WALK_H
#define OLTEXT_TREE_SHAPE_WALK_H

#include "tree/shape.h"

typedef struct named_shape {
    const shape *form;
    const char *name; /* the shape's own, with a number behind it if another has that too */
} named_shape;

/* Every record and choice that `root` leads to, once each and `root` first: a writer of
 * named_shape. */
writer shape_collect(arena *pool, const shape *root);
const char *shape_collected_name(const writer *collected, const shape *form);

#endif
