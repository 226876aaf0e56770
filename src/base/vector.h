/* A growing array of one type, in an arena:
 *
 *     VECTOR(span) parts = VECTOR_IN(arena);
 *     *PUSH(&parts) = part;
 *     for (size_t i = 0; i < parts.count; i++)
 *         use(parts.items[i]);
 *
 * A vector that passes between functions needs a typedef. */
#ifndef OLTEXT_BASE_VECTOR_H
#define OLTEXT_BASE_VECTOR_H

#include "base/arena.h"

// NOLINTBEGIN(bugprone-macro-parentheses,bugprone-sizeof-expression)
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        struct arena *arena;                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

// clang-format off
#define VECTOR_IN(owner) {.arena = (owner)}
// clang-format on

/* Adds an uninitialised item and gives its address. Earlier items may move. `vector` is evaluated
 * several times. */
#define PUSH(vector)                                                                               \
    ((vector)->items = vector_make_room((vector)->arena, (void *)(vector)->items, (vector)->count, \
                                        &(vector)->capacity, sizeof *(vector)->items),             \
     &(vector)->items[(vector)->count++])
// NOLINTEND(bugprone-macro-parentheses,bugprone-sizeof-expression)

void *vector_grow(arena *arena, void *items, size_t *capacity, size_t item_size);

static inline void *vector_make_room(arena *arena, void *items, size_t count, size_t *capacity,
                                     size_t item_size)
{
    return count < *capacity ? items : vector_grow(arena, items, capacity, item_size);
}

#endif
