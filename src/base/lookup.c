#include "base/lookup.h"

#include "base/hash.h"

typedef struct lookup_slot {
    const uint8_t *key; /* NULL in a free slot */
    uint32_t size, hash;
    void *value;
} slot;

static slot *find_slot(const lookup *table, span key, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        slot *found = &table->slots[i & (table->capacity - 1)];
        if (!found->key ||
            (found->hash == hash && span_equal(span_of(found->key, found->size), key)))
            return found;
    }
}

static void grow(lookup *table)
{
    lookup old = *table;
    table->capacity = old.capacity ? old.capacity * 4 : 8;
    table->slots = NEW_ARRAY(table->arena, slot, table->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        const slot *moved = &old.slots[i];
        if (moved->key)
            *find_slot(table, span_of(moved->key, moved->size), moved->hash) = *moved;
    }
}

void *lookup_get(const lookup *table, span key)
{
    return table->count ? find_slot(table, key, (uint32_t)hash_bytes(0, key))->value : NULL;
}

void **lookup_place(lookup *table, span key)
{
    if (table->count * 4 >= table->capacity * 3)
        grow(table);
    uint32_t hash = (uint32_t)hash_bytes(0, key);
    slot *found = find_slot(table, key, hash);
    if (!found->key) {
        *found = (slot){key.data ? key.data : (const uint8_t *)"", (uint32_t)key.size, hash, NULL};
        table->count++;
    }
    return &found->value;
}

bool lookup_add(lookup *table, span key)
{
    static char present;
    void **place = lookup_place(table, key);
    bool added = *place == NULL;
    if (added)
        *place = &present;
    return added;
}
