#include "tree/shape_walk.h"

const char *shape_collected_name(const writer *collected, const shape *form)
{
    for (size_t i = 0; i < ITEM_COUNT(collected, named_shape); i++)
        if (ITEMS(collected, named_shape)[i].form == form)
            return ITEMS(collected, named_shape)[i].name;
    return NULL;
}

static void collect(writer *collected, const shape *form)
{
    while (form && form->item)
        form = form->item;
    if (!form || !form->fields || shape_collected_name(collected, form))
        return;
    unsigned namesakes = 0;
    for (size_t i = 0; i < ITEM_COUNT(collected, named_shape); i++)
        namesakes += text_equal(ITEMS(collected, named_shape)[i].form->name, form->name);
    const char *name =
        namesakes ? arena_printf(collected->pool, "%s-%u", form->name, namesakes + 1) : form->name;
    *PUSH(collected, named_shape) = (named_shape){form, name};
    for (const field *key = NULL; (key = shape_next_field(form, key));)
        collect(collected, key->shape);
}

writer shape_collect(arena *pool, const shape *root)
{
    writer collected = writer_in(pool);
    collect(&collected, root);
    return collected;
}

static void visit_children(node *parent, const shape *form, shape_visitor *visit, void *context)
{
    EACH (child, parent) {
        const field *known = form->fields ? shape_find_field(form, child->key) : NULL;
        const shape *child_form = known ? known->shape : form->item;
        if (child_form && visit(context, child, child_form, parent, form))
            visit_children(child, child_form, visit, context);
    }
}

void shape_visit(node *tree, const shape *form, shape_visitor *visit, void *context)
{
    if (visit(context, tree, form, NULL, NULL))
        visit_children(tree, form, visit, context);
}
