#include "tree/exact.h"

#include "base/encodings.h"

node *exact_hash_new(arena *arena, uint64_t hash)
{
    size_t digits = hash >> 48 ? 16 : hash >> 32 ? 12 : 8;
    char *text = arena_alloc(arena, digits + 1);
    text[digits] = '\0';
    for (; digits--; hash >>= 4)
        text[digits] = "0123456789abcdef"[hash & 15];
    return text_new(arena, text);
}

uint64_t exact_hash_value(const node *text)
{
    uint64_t hash = 0;
    const char *digit = node_text(text, "");
    do {
        if (hex_digit_value(*digit) < 0)
            return UINT64_MAX;
        hash = hash << 4 | (uint64_t)hex_digit_value(*digit);
    } while (*++digit);
    return hash;
}

static span identity_of(const exact_item *item)
{
    return item->identity ? span_of_text(item->identity) : span_of(&item->hash, sizeof item->hash);
}

node *exact_records(arena *arena, struct arena *scratch, const char *identity_key,
                    exact_item *items, size_t count)
{
    size_t with_facts = 0;
    for (size_t i = 0; i < count; i++)
        with_facts += node_count(items[i].record) > 0;
    if (!with_facts)
        return NULL;
    lookup identities = lookup_in(scratch);
    for (size_t i = 0; i < count && with_facts < count; i++)
        if (node_count(items[i].record))
            lookup_add(&identities, identity_of(&items[i]));

    node *records = list_new(arena);
    for (size_t i = 0; i < count; i++) {
        node *record = items[i].record;
        if (!node_count(record) && !lookup_get(&identities, identity_of(&items[i])))
            continue;
        record = list_add(records, record ? record : map_new(arena));
        map_put_text(arena, record, identity_key, items[i].identity);
        map_put(record, "hash", exact_hash_new(arena, items[i].hash));
    }
    return records;
}

/* An item or a record, as a link in the chain of its group. */
typedef struct member {
    exact_item *item;
    struct member *next;
} member;

enum {
    ITEM_SIDE,
    RECORD_SIDE
};

typedef struct group {
    member *first[2], *last[2];
    size_t count[2];
} group;

static void group_add(group *owner, int side, member *added)
{
    added->next = NULL;
    *(owner->first[side] ? &owner->last[side]->next : &owner->first[side]) = added;
    owner->last[side] = added;
    owner->count[side]++;
}

static group *group_for(lookup *groups, span key)
{
    void **place = lookup_place(groups, key);
    if (!*place)
        *place = NEW(groups->arena, group);
    return *place;
}

/* Moves the record to the item. So an item is free (unpaired) while it has no record, and a record
 * is free while its member still holds it. */
static void pair(member *item, member *record)
{
    item->item->record = record->item->record;
    record->item->record = NULL;
}

static bool is_free(const member *candidate, int side)
{
    return (candidate->item->record != NULL) == (side == RECORD_SIDE);
}

static member *first_free(member *candidate, int side)
{
    while (candidate && !is_free(candidate, side))
        candidate = candidate->next;
    return candidate;
}

/* Pairs the free items and records in order. It advances the group's `first` pointers as it
 * goes. */
static void pair_in_order(group *members)
{
    member **item = &members->first[ITEM_SIDE];
    member **record = &members->first[RECORD_SIDE];
    while ((*item = first_free(*item, ITEM_SIDE)) && (*record = first_free(*record, RECORD_SIDE)))
        pair(*item, *record);
}

static span hash_key(const member *of)
{
    return span_of(&of->item->hash, sizeof of->item->hash);
}

/* Pairs items and records with equal hashes, in order. With `only_whole` it skips any hash that has
 * more items than records or fewer, since their order is then uncertain. */
static void pair_by_hash(arena *scratch, const group *twins, bool only_whole)
{
    lookup by_hash = lookup_in(scratch);
    for (int side = ITEM_SIDE; side <= RECORD_SIDE; side++) {
        for (member *twin = twins->first[side]; twin; twin = twin->next) {
            if (!is_free(twin, side))
                continue;
            member *link = NEW(scratch, member);
            link->item = twin->item;
            group_add(group_for(&by_hash, hash_key(twin)), side, link);
        }
    }
    for (member *twin = twins->first[ITEM_SIDE]; twin; twin = twin->next) {
        group *equal = group_for(&by_hash, hash_key(twin));
        if (!only_whole || equal->count[ITEM_SIDE] == equal->count[RECORD_SIDE])
            pair_in_order(equal);
    }
}

static void match_twins(arena *scratch, const group *twins)
{
    pair_by_hash(scratch, twins, true);
    /* With as many items as records, the twins were probably edited in place. So an unchanged item
     * takes the record at its own position. */
    if (twins->count[ITEM_SIDE] == twins->count[RECORD_SIDE]) {
        member *record = twins->first[RECORD_SIDE];
        for (member *item = twins->first[ITEM_SIDE]; item && record;
             item = item->next, record = record->next)
            if (is_free(item, ITEM_SIDE) && is_free(record, RECORD_SIDE) &&
                item->item->hash == record->item->hash)
                pair(item, record);
    }
    pair_by_hash(scratch, twins, false);
}

static lookup group_records(arena *scratch, const node *records, const char *identity_key)
{
    lookup by_identity = lookup_in(scratch);
    EACH (record, records) {
        member *link = NEW(scratch, member);
        link->item = NEW(scratch, exact_item);
        *link->item = (exact_item){identity_key ? map_text(record, identity_key, "") : NULL,
                                   exact_hash_value(map_get(record, "hash")), record};
        group_add(group_for(&by_identity, identity_of(link->item)), RECORD_SIDE, link);
    }
    return by_identity;
}

lookup exact_queue(arena *scratch, const node *records)
{
    return group_records(scratch, records, NULL);
}

const node *exact_take(const lookup *queue, uint64_t hash)
{
    group *equal = lookup_get(queue, span_of(&hash, sizeof hash));
    const member *taken = equal ? equal->first[RECORD_SIDE] : NULL;
    if (!taken)
        return NULL;
    equal->first[RECORD_SIDE] = taken->next;
    return taken->item->record;
}

void exact_match(arena *scratch, const node *records, const char *identity_key, exact_item *items,
                 size_t count)
{
    if (!node_count(records))
        return;
    lookup by_identity = group_records(scratch, records, identity_key);
    member *members = NEW_ARRAY(scratch, member, count);
    VECTOR(group *) groups = VECTOR_IN(scratch);
    for (size_t i = 0; i < count; i++) {
        group *twins = lookup_get(&by_identity, identity_of(&items[i]));
        if (!twins)
            continue;
        if (!twins->count[ITEM_SIDE])
            *PUSH(&groups) = twins;
        members[i].item = &items[i];
        group_add(twins, ITEM_SIDE, &members[i]);
    }
    for (size_t i = 0; i < groups.count; i++) {
        group *twins = groups.items[i];
        if (identity_key && twins->count[ITEM_SIDE] + twins->count[RECORD_SIDE] > 2)
            match_twins(scratch, twins);
        pair_in_order(twins);
    }
}

bool exact_unchanged(const exact_item *item)
{
    return item->record && exact_hash_value(map_get(item->record, "hash")) == item->hash;
}

void junk_keep_bytes(writer *junk, span found)
{
    write_sized(junk, found);
}

span junk_restore_bytes(arena *arena, span *junk, size_t most)
{
    size_t size = (size_t)junk_restore(junk, 0, 4);
    if (size == 0 || size > most)
        return NO_BYTES;
    uint8_t *bytes = arena_alloc(arena, size);
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)junk_restore(junk, 0, 1);
    return span_of(bytes, size);
}

/* Junk is mostly zeros. So each group of eight bytes is stored as a bit mask of its nonzero bytes,
 * followed by those bytes. */
static span pack(arena *arena, span junk)
{
    uint8_t *packed = arena_alloc(arena, junk.size + junk.size / 8 + 2);
    size_t size = 0;
    for (size_t start = 0; start < junk.size; start += 8) {
        size_t mask_at = size++;
        unsigned mask = 0;
        for (size_t i = 0; i < 8 && start + i < junk.size; i++) {
            unsigned is_kept = junk.data[start + i] != 0;
            packed[size] = junk.data[start + i];
            mask |= is_kept << i;
            size += is_kept;
        }
        packed[mask_at] = (uint8_t)mask;
    }
    return span_of(packed, size);
}

span junk_load(arena *scratch, const node *record)
{
    span packed = map_bytes(record, "junk");
    writer junk = writer_in(scratch);
    if (packed.size)
        writer_room(&junk, 2 * packed.size);
    for (size_t at = 0; at < packed.size;) {
        unsigned mask = packed.data[at++];
        uint8_t *bytes = write_space(&junk, 8);
        for (unsigned i = 0; i < 8; i++) {
            unsigned is_kept = mask >> i & (at < packed.size);
            bytes[i] = (uint8_t)(packed.data[at - 1 + is_kept] * is_kept);
            at += is_kept;
        }
    }
    return writer_bytes(&junk);
}

node *junk_store(arena *arena, node *record, writer *junk)
{
    while (junk->size && junk->data[junk->size - 1] == 0)
        junk->size--;
    if (junk->size) {
        record = record ? record : map_new(arena);
        map_put_bytes(arena, record, "junk", pack(arena, writer_bytes(junk)));
    }
    junk->size = 0;
    return record;
}
