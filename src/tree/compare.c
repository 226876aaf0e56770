/* Equality and hashes of trees. */
#include "base/hash.h"
#include "tree/node.h"

static uint64_t hash_decimal(int64_t number)
{
    uint8_t digits[24];
    writer text = {.data = digits, .capacity = sizeof digits};
    write_decimal(&text, number);
    return hash_bytes(0, writer_bytes(&text));
}

uint64_t node_hash_with_key(const node *child)
{
    return child ? hash_text(node_hash(child), child->key) : 0;
}

uint64_t node_hash(const node *item)
{
    uint64_t hash = hash_bytes(0, NO_BYTES);
    switch (item ? item->kind : NODE_EMPTY) {
    case NODE_BOOLEAN:
        return hash_text(0, item->number ? "true" : "false");
    case NODE_INTEGER:
        return hash_decimal(item->number);
    case NODE_TEXT:
    case NODE_BYTES:
        return hash_bytes(0, span_of(item->data, item->size));
    case NODE_LIST:
        EACH (child, item)
            hash = hash_number(hash_number(hash, 1), node_hash(child));
        return hash;
    case NODE_MAP:
        EACH (child, item)
            hash += node_hash_with_key(child);
        return hash;
    default:
        return hash;
    }
}

static bool maps_equal(arena *arena, const node *a, const node *b)
{
    const node *beside = b->first;
    lookup by_key = lookup_in(arena);
    EACH (child, a) {
        const node *other = beside;
        if (!text_equal(other->key, child->key)) {
            if (!by_key.count)
                by_key = map_lookup(arena, b);
            other = lookup_get_text(&by_key, child->key);
        }
        if (!node_equal(arena, child, other))
            return false;
        beside = beside->next;
    }
    return true;
}

bool node_equal(arena *arena, const node *a, const node *b)
{
    if (!a || !b)
        return a == b;
    if (a->count != b->count)
        return false;
    if (a->kind != b->kind)
        return a->kind < NODE_LIST && b->kind < NODE_LIST &&
               text_equal(scalar_text(arena, a), scalar_text(arena, b));
    if (a->kind == NODE_MAP)
        return maps_equal(arena, a, b);
    if (a->kind == NODE_LIST) {
        for (a = a->first, b = b->first; a; a = a->next, b = b->next)
            if (!node_equal(arena, a, b))
                return false;
        return true;
    }
    if (a->kind == NODE_TEXT || a->kind == NODE_BYTES)
        return span_equal(span_of(a->data, a->size), span_of(b->data, b->size));
    return a->number == b->number;
}
