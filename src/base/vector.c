#include "base/vector.h"

enum {
    FIRST_BYTES = 64
};

void *vector_grow(arena *arena, void *items, size_t *capacity, size_t item_size)
{
    size_t old_size = *capacity * item_size;
    if (old_size > SIZE_MAX / 4)
        arena_exhausted(arena);
    *capacity = *capacity ? *capacity * 2 : FIRST_BYTES / item_size + 1;
    return arena_grow(arena, items, old_size, *capacity * item_size);
}
