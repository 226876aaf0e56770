/* A hash table from bytes to a pointer. Keys are borrowed, and must outlive the table. */
#ifndef OLTEXT_BASE_LOOKUP_H
#define OLTEXT_BASE_LOOKUP_H

#include "base/arena.h"

typedef struct lookup {
    arena *arena;
    struct lookup_slot *slots;
    size_t capacity, count;
} lookup;

static inline lookup lookup_in(arena *arena)
{
    return (lookup){.arena = arena};
}

/* NULL when the key is absent. */
void *lookup_get(const lookup *table, span key);
/* Returns the address of the key's value, adding the key with the value NULL if it is new. The
 * address is valid until the next key is added. */
void **lookup_place(lookup *table, span key);

static inline void *lookup_get_text(const lookup *table, const char *key)
{
    return lookup_get(table, span_of_text(key));
}

static inline void **lookup_place_text(lookup *table, const char *key)
{
    return lookup_place(table, span_of_text(key));
}

/* Adds a key to a table that is used as a set. Returns false when the key was there already. */
bool lookup_add(lookup *table, span key);

#endif
