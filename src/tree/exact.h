/* The mechanism behind every format's `exact`, the part of a text that holds what is needed only to
 * give back the original bytes.
 *
 * An item (a rule, an entry, a person) may have a record there. The record names the item by its
 * identity, such as its name, and carries a `hash` of its meaning. The identity decides whose
 * record it is, so the record follows its item through moves and edits. The hash tells apart
 * "twins", which are items with the same identity. It also says whether the item is unchanged: only
 * then may bytes that could hold part of the old content be written back. */
#ifndef OLTEXT_TREE_EXACT_H
#define OLTEXT_TREE_EXACT_H

#include "tree/shape.h"

typedef struct exact_item {
    const char *identity; /* NULL where the hash alone is the identity */
    uint64_t hash;
    node *record; /* a map, or NULL */
} exact_item;
typedef VECTOR(exact_item) exact_item_vector;

/* Shortens a hash to the 32 bits that are stored. */
static inline uint64_t exact_hash(uint64_t full_hash)
{
    return full_hash >> 32;
}

/* These convert a hash to hexadecimal text and back. A missing or malformed text gives a value that
 * matches nothing. */
node *exact_hash_new(arena *arena, uint64_t hash);
uint64_t exact_hash_value(const node *text);

#define EXACT_HASH_FIELD                                                                           \
    {                                                                                              \
        "hash", &text_shape, "Fingerprint of the item's meaning when it was decoded.", true        \
    }

/* Returns, for a decoder, the list of the items' records that are not empty, or NULL when there are
 * none. It adds to each the item's identity (under `identity_key`) and hash. A twin of such an item
 * gets a record too, so that it can never take the other's. */
node *exact_records(arena *arena, struct arena *scratch, const char *identity_key,
                    exact_item *items, size_t count);

/* For an encoder: fills in each item's `record`, which starts NULL. Leftover records are ignored.
 */
void exact_match(arena *scratch, const node *records, const char *identity_key, exact_item *items,
                 size_t count);

/* These match records to parts that are identified by their hash alone and come up one by one. Each
 * exact_take returns the first unused record with that hash, or NULL. */
lookup exact_queue(arena *scratch, const node *records);
const node *exact_take(const lookup *queue, uint64_t hash);

/* Whether the item has a record, and has not been edited since. */
bool exact_unchanged(const exact_item *item);

/* "Junk" is the content of an item's fields that carry no meaning, in file order. It is kept as the
 * difference (XOR) from what the encoder would usually write there, and zeros at its end are
 * dropped. So an item with only the usual values stores no junk. */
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

/* These keep and restore an unused string, as its u32 length and then its bytes. */
void junk_keep_bytes(writer *junk, span found);
span junk_restore_bytes(arena *arena, span *junk, size_t most);

/* Stores the junk, if there is any, in `record`, which it creates if that is NULL. Returns the
 * record, and empties `junk`. */
node *junk_store(arena *arena, node *record, writer *junk);
/* Returns a record's junk for junk_restore. `record` may be NULL. */
span junk_load(arena *scratch, const node *record);

#define EXACT_JUNK_FIELD                                                                           \
    {                                                                                              \
        "junk", &base64_shape,                                                                     \
            "Leftover memory and unused fields. Dropped when the item is edited."                  \
    }

#endif
