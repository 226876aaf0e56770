#include "tree/evidence.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "tree/exact.h"

static const field record_fields[] = {
    {"id", &text_shape, "Fingerprint of the id or Exchange name.", true},
    {"words", &text_shape, "Fingerprint of the name and address that stood beside it.", true},
    {"name", &base64_shape, "That name, in a form that a search and replace leaves alone."},
    {0},
};
static const shape record_shape = LINE_SHAPE("binding-record", record_fields);
const shape evidence_shape = LIST_SHAPE("binding", &record_shape);

uint64_t evidence_hash(arena *scratch, uint64_t hash, const char *words)
{
    return hash_text(hash, words ? text_fold_case(scratch, words) : "");
}

/* A record is filed under its value, and under its value and words together. */
typedef struct record_key {
    uint64_t value, words;
} record_key;

static span by_value(const record_key *key)
{
    return span_of(key, sizeof key->value);
}

static span by_both(const record_key *key)
{
    return span_of(key, sizeof *key);
}

static record_key key_of_value(const named_value *value)
{
    return (record_key){exact_hash(value->value), exact_hash(value->words)};
}

static record_key key_of_record(const node *record)
{
    return (record_key){exact_hash_value(map_get(record, "id")),
                        exact_hash_value(map_get(record, "words"))};
}

static lookup index_records(arena *arena, const node *records)
{
    lookup index = lookup_in(arena);
    record_key *key = NEW_ARRAY(arena, record_key, node_count(records));
    EACH (record, records) {
        *key = key_of_record(record);
        *lookup_place(&index, by_value(key)) = record;
        *lookup_place(&index, by_both(key)) = record;
        key++;
    }
    return index;
}

static node *record_new(arena *arena, const named_value *value)
{
    node *record = map_new(arena);
    map_put(record, "id", exact_hash_new(arena, exact_hash(value->value)));
    map_put(record, "words", exact_hash_new(arena, exact_hash(value->words)));
    if (value->name)
        map_put_bytes(arena, record, "name", span_of_text(value->name));
    return record;
}

/* The old records whose value is still in the document. */
static node *records_in_use(arena *arena, node *old, const named_value_vector *values)
{
    node *kept = list_new(arena);
    lookup in_use = lookup_in(arena);
    record_key *keys = NEW_ARRAY(arena, record_key, old ? values->count : 0);
    for (size_t i = 0; old && i < values->count; i++) {
        keys[i] = key_of_value(&values->items[i]);
        lookup_add(&in_use, by_value(&keys[i]));
    }
    for (node *record = node_take_children(old), *next; record; record = next) {
        next = record->next;
        record_key key = key_of_record(record);
        if (lookup_get(&in_use, by_value(&key)))
            list_add(kept, record);
    }
    return kept;
}

void evidence_record(arena *arena, node *exact, const named_value_vector *values)
{
    node *records = records_in_use(arena, map_remove(exact, EVIDENCE_KEY), values);
    lookup known = index_records(arena, records);
    for (size_t i = 0; i < values->count; i++) {
        record_key key = key_of_value(&values->items[i]);
        if (!lookup_get(&known, by_value(&key)))
            list_add(records, record_new(arena, &values->items[i]));
    }
    map_put_filled(exact, EVIDENCE_KEY, records);
}

lookup evidence_load(arena *arena, const node *document)
{
    return index_records(arena, map_get(map_get(document, "exact"), EVIDENCE_KEY));
}

bool evidence_is_stale(const lookup *evidence, const named_value *value, const char **old_name)
{
    record_key key = key_of_value(value);
    const node *record = lookup_get(evidence, by_value(&key));
    if (!record || lookup_get(evidence, by_both(&key)))
        return false;
    span name = map_bytes(record, "name");
    bool is_text = name.size && utf8_valid_length(name) == name.size;
    *old_name = is_text ? text_from_parsed(evidence->arena, name) : NULL;
    return true;
}
