/* The mechanism behind every format's `exact`.
 *
 * An item (a rule, an entry, a person) may have a record there. The record names the item by its
 * identity and carries a `hash` of its meaning. Identity decides whose record it is, so it follows
 * its item through moves and edits. The hash tells twins apart, and says whether the item is still
 * unchanged: only then may anything that could hold a scrap of the old meaning be written back. */
#ifndef OLTEXT_TREE_EXACT_H
#define OLTEXT_TREE_EXACT_H

#include "tree/shape.h"

typedef struct exact_item {
    const char *identity; /* NULL where the hash alone is the identity */
    uint64_t hash;
    node *record; /* a map, or NULL */
} exact_item;
typedef VECTOR(exact_item) exact_item_vector;

/* The short form that is stored. */
static inline uint64_t exact_hash(uint64_t full_hash)
{
    return full_hash >> 32;
}

/* Hexadecimal text, and back; a missing or malformed one gives a value that matches nothing. */
node *exact_hash_new(arena *arena, uint64_t hash);
uint64_t exact_hash_value(const node *text);

#define EXACT_HASH_FIELD                                                                           \
    {                                                                                              \
        "hash", &text_shape, "Fingerprint of the item's meaning when it was decoded.", true        \
    }

/* For a decoder: the list of the records that have facts, each completed with its identity (under
 * `identity_key`) and hash. A twin of such an item gets a record too, so that it can never take
 * the other's. NULL when there are none. */
node *exact_records(arena *arena, struct arena *scratch, const char *identity_key,
                    exact_item *items, size_t count);

/* For an encoder: fills in each item's `record`, which starts NULL. Leftover records are ignored.
 */
void exact_match(arena *scratch, const node *records, const char *identity_key, exact_item *items,
                 size_t count);

/* For parts whose hash is their whole identity, when they come up one by one: each call takes the
 * first record with that hash that is left, or gives NULL. */
lookup exact_queue(arena *scratch, const node *records);
const node *exact_take(const lookup *queue, uint64_t hash);

/* Whether the item has a record, and has not been edited since. */
bool exact_unchanged(const exact_item *item);

/* Junk is what stands in the places of an item that carry no meaning, in file order. It is kept as
 * the difference (XOR) from what the encoder would write there, without the zeros at its end, so
 * an item without junk has none. */
static inline void junk_keep(writer *junk, uint64_t found, uint64_t usual, size_t size)
{
    store_u64(writer_room(junk, 8), found ^ usual);
    junk->size += size;
}

static inline uint64_t junk_restore(span *junk, uint64_t usual, size_t size)
{
    if (junk->size >= 8)
        usual ^= load_u64(junk->data) & UINT64_MAX >> (64 - 8 * size);
    for (size_t i = 0; junk->size < 8 && i < size && i < junk->size; i++)
        usual ^= (uint64_t)junk->data[i] << 8 * i;
    *junk = span_from(*junk, size);
    return usual;
}

/* The same for an unused string: its u32 length, then its bytes. */
void junk_keep_bytes(writer *junk, span found);
span junk_restore_bytes(arena *arena, span *junk, size_t most);

/* Adds `junk` to the record, which is made if it is NULL, unless there is none. Empties `junk`. */
node *junk_store(arena *arena, node *record, writer *junk);
/* The junk of a record, which may be NULL, for junk_restore. */
span junk_load(arena *scratch, const node *record);

#define EXACT_JUNK_FIELD                                                                           \
    {                                                                                              \
        "junk", &base64_shape,                                                                     \
            "Leftover memory and unused fields. Dropped when the item is edited."                  \
    }

#endif
