#include "tree/exact_document.h"

#include "tree/exact.h"
#include "tree/shape_walk.h"

static bool remove_from_record(void *context, node *value, const shape *shape, node *parent,
                               const struct shape *parent_shape)
{
    (void)context;
    (void)parent;
    (void)parent_shape;
    if (shape->kind == SHAPE_RECORD)
        map_remove(value, "exact");
    return true;
}

void exact_remove(node *document, const shape *shape)
{
    shape_visit(document, shape, remove_from_record, NULL);
}

static uint64_t document_hash(const node *document)
{
    uint64_t hash = 0;
    EACH (part, document)
        if (!text_equal(part->key, "exact") && !text_equal(part->key, "format") &&
            !text_equal(part->key, "codepage"))
            hash += node_hash_with_key(part);
    return exact_hash(hash);
}

void exact_mark_unedited(arena *arena, const node *document, node *exact)
{
    map_set(exact, "unedited", exact_hash_new(arena, document_hash(document)));
}

bool exact_is_unedited(const node *document)
{
    const node *mark = map_get(map_get(document, "exact"), "unedited");
    return mark && exact_hash_value(mark) == document_hash(document);
}
