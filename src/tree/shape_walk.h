/* Walks over a shape, alone or with a tree. */
#ifndef OLTEXT_TREE_SHAPE_WALK_H
#define OLTEXT_TREE_SHAPE_WALK_H

#include "tree/shape.h"

typedef struct named_shape {
    const shape *shape;
    const char *name; /* the shape's own, with a number behind it if another has that too */
} named_shape;
typedef VECTOR(named_shape) named_shape_vector;

/* Every record and choice that `root` leads to, once each and `root` first. */
named_shape_vector shape_collect(arena *arena, const shape *root);
const char *shape_collected_name(const named_shape_vector *collected, const shape *shape);

/* Returns whether to go on into the value's children, which it may change first. */
typedef bool shape_visitor(void *context, node *value, const shape *shape, node *parent,
                           const struct shape *parent_shape);

/* Visits every node of a conformed tree with its shape, parents first. */
void shape_visit(node *tree, const shape *shape, shape_visitor *visit, void *context);

#endif
