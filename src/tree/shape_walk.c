#include "tree/shape_walk.h"

const char *shape_collected_name(const named_shape_vector *collected, const shape *shape)
{
    for (size_t i = 0; i < collected->count; i++)
        if (collected->items[i].shape == shape)
            return collected->items[i].name;
    return NULL;
}

static void collect(named_shape_vector *collected, const shape *shape)
{
    while (shape && shape->item)
        shape = shape->item;
    if (!shape || !shape->fields || shape_collected_name(collected, shape))
        return;
    unsigned namesakes = 0;
    for (size_t i = 0; i < collected->count; i++)
        namesakes += text_equal(collected->items[i].shape->name, shape->name);
    const char *name = namesakes
                           ? arena_printf(collected->arena, "%s-%u", shape->name, namesakes + 1)
                           : shape->name;
    *PUSH(collected) = (named_shape){shape, name};
    for (const field *field = NULL; (field = shape_next_field(shape, field));)
        collect(collected, field->shape);
}

named_shape_vector shape_collect(arena *arena, const shape *root)
{
    named_shape_vector collected = VECTOR_IN(arena);
    collect(&collected, root);
    return collected;
}

static void visit_children(node *parent, const shape *shape, shape_visitor *visit, void *context)
{
    EACH (child, parent) {
        const field *known = shape->fields ? shape_find_field(shape, child->key) : NULL;
        const struct shape *child_shape = known ? known->shape : shape->item;
        if (child_shape && visit(context, child, child_shape, parent, shape))
            visit_children(child, child_shape, visit, context);
    }
}

void shape_visit(node *tree, const shape *shape, shape_visitor *visit, void *context)
{
    if (visit(context, tree, shape, NULL, NULL))
        visit_children(tree, shape, visit, context);
}
