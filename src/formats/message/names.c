/* Reads and writes the storage that maps named properties to ids. All its streams can be derived
 * from the list of names. */
#include "formats/message/names.h"

#include "base/encodings.h"
#include "base/hash.h"
#include "base/unicode.h"
#include "mapi/named_properties.h"
#include "tree/exact.h"

#include <zlib.h>

enum {
    SETS_STREAM = 2,
    ENTRIES_STREAM = 3,
    STRINGS_STREAM = 4,
    FIRST_BUCKET = 0x1000,
    BUCKETS = 31,
    MAPI_SET = 1,
    PUBLIC_SET = 2,
    FIRST_LISTED_SET = 3,
    MOST_NAMES = 0x8000
};

#define NAMELESS "none"

static const char *stream_name(arena *arena, unsigned id)
{
    return arena_printf(arena, "__substg1.0_%04X0102", id);
}

static span known_set(arena *arena, const char *name)
{
    span guid = NO_BYTES;
    (void)property_set_parse(arena, name, &guid);
    return guid;
}

static name_map name_map_new(job *job)
{
    return (name_map){job, VECTOR_IN(job->arena), lookup_in(job->arena), lookup_in(job->arena)};
}

static size_t name_count(const name_map *map)
{
    return map->names.count;
}

/* Gives the next id to `name`. If the map has that name already, the id is left without a name. */
static void append(name_map *map, property_identity name)
{
    if (name.text && lookup_get_text(&map->by_text, name.text))
        name = (property_identity){0};
    name.id = FIRST_NAMED_ID + (unsigned)name_count(map);
    *PUSH(&map->names) = name;
    if (name.text)
        *lookup_place_text(&map->by_text, name.text) = integer_new(map->job->arena, name.id);
}

const property_identity *name_map_find(const name_map *map, unsigned id)
{
    if (id < FIRST_NAMED_ID || id - FIRST_NAMED_ID >= name_count(map))
        return NULL;
    const property_identity *name = map->names.items + (id - FIRST_NAMED_ID);
    return name->text ? name : NULL;
}

static bool next_is_reserved(const name_map *map)
{
    unsigned id = FIRST_NAMED_ID + (unsigned)name_count(map);
    return lookup_get_text(&map->reserved, arena_printf(map->job->arena, "0x%04x", id)) != NULL;
}

unsigned name_map_id(name_map *map, property_identity name)
{
    if (!lookup_get_text(&map->by_text, name.text)) {
        while (next_is_reserved(map))
            append(map, (property_identity){0});
        if (name_count(map) < MOST_NAMES)
            append(map, name);
    }
    return (unsigned)node_integer(lookup_get_text(&map->by_text, name.text), 0);
}

static uint32_t set_index(lookup *indexes, writer *sets, span set)
{
    void **place = lookup_place(indexes, set);
    if (!*place) {
        *place = integer_new(sets->arena, FIRST_LISTED_SET + (int64_t)(sets->size / GUID_SIZE));
        write_bytes(sets, set);
    }
    return (uint32_t)node_integer(*place, 0);
}

/* Returns the CRC-32 of a name, without the usual inversions at the start and the end. Names of
 * Internet headers are hashed in lower case. */
static uint32_t string_checksum(arena *arena, const property_identity *name)
{
    bool is_header = span_equal(name->set, known_set(arena, "PS_INTERNET_HEADERS"));
    writer units = writer_in(arena);
    write_utf16(&units, is_header ? arena_lower(arena, name->string) : name->string);
    return ~(uint32_t)crc32(UINT32_MAX, writer_finish(&units).data, (uInt)units.size);
}

static compound_entry *derive_storage(const name_map *map)
{
    arena *arena = map->job->arena;
    writer sets = writer_in(arena);
    writer entries = writer_in(arena);
    writer strings = writer_in(arena);
    writer buckets[BUCKETS];
    for (size_t i = 0; i < BUCKETS; i++)
        buckets[i] = writer_in(arena);
    lookup indexes = lookup_in(arena);
    *lookup_place(&indexes, known_set(arena, "PS_MAPI")) = integer_new(arena, MAPI_SET);
    *lookup_place(&indexes, known_set(arena, "PS_PUBLIC_STRINGS")) = integer_new(arena, PUBLIC_SET);
    for (uint32_t i = 0; i < name_count(map); i++) {
        const property_identity *name = map->names.items + i;
        uint32_t set_and_kind = (name->text ? set_index(&indexes, &sets, name->set) : MAPI_SET)
                                    << 1 |
                                (name->string != NULL);
        uint32_t key = name->text ? name->number : name->id;
        write_u32(&entries, name->string ? (uint32_t)strings.size : key);
        write_u32(&entries, i << 16 | set_and_kind);
        if (name->string) {
            writer units = writer_in(arena);
            write_utf16(&units, name->string);
            write_sized(&strings, writer_bytes(&units));
            write_repeated(&strings, 0, strings.size % 4);
            key = string_checksum(arena, name);
        }
        write_u32(&buckets[(key ^ set_and_kind) % BUCKETS], key);
        write_u32(&buckets[(key ^ set_and_kind) % BUCKETS], i << 16 | set_and_kind);
    }
    compound_entry *storage = compound_add_storage(arena, NULL, NAME_STORAGE);
    compound_add_stream(arena, storage, stream_name(arena, SETS_STREAM), writer_bytes(&sets));
    compound_add_stream(arena, storage, stream_name(arena, ENTRIES_STREAM), writer_bytes(&entries));
    compound_add_stream(arena, storage, stream_name(arena, STRINGS_STREAM), writer_bytes(&strings));
    for (unsigned i = 0; i < BUCKETS; i++)
        if (buckets[i].size)
            compound_add_stream(arena, storage, stream_name(arena, FIRST_BUCKET + i),
                                writer_bytes(&buckets[i]));
    return storage;
}

static uint64_t names_hash(const name_map *map)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < name_count(map); i++) {
        const property_identity *name = map->names.items + i;
        hash = hash_number(hash_bytes(hash, name->set), name->number);
        hash = hash_text(hash, name->string ? name->string : "");
    }
    return exact_hash(hash);
}

static span stream_data(arena *arena, const compound_entry *storage, unsigned id)
{
    const compound_entry *stream = compound_child(storage, stream_name(arena, id));
    return stream ? stream->data : NO_BYTES;
}

static property_identity read_name(arena *arena, reader *in, span sets, span strings)
{
    enum {
        LONGEST_NAME = 1024
    };
    uint32_t own_id = FIRST_NAMED_ID + (uint32_t)(in->at / 8);
    property_identity name = {.number = read_u32(in)};
    uint16_t set_and_kind = (uint16_t)read_u32(in);
    size_t set = set_and_kind >> 1;
    if (set == MAPI_SET || set == PUBLIC_SET)
        name.set = known_set(arena, set == MAPI_SET ? "PS_MAPI" : "PS_PUBLIC_STRINGS");
    else if (set && set - FIRST_LISTED_SET < sets.size / GUID_SIZE)
        name.set = span_of(sets.data + (set - FIRST_LISTED_SET) * GUID_SIZE, GUID_SIZE);
    if (!name.set.size || (set_and_kind == MAPI_SET << 1 && name.number == own_id))
        return (property_identity){0};
    if (set_and_kind & 1) {
        reader at = reader_of(span_from(strings, name.number));
        span units = read_sized(&at);
        if (at.problem || units.size % 2 || units.size > LONGEST_NAME)
            return (property_identity){0};
        name.string = text_from_utf16(arena, units);
        name.number = 0;
    }
    name.text = identity_text(arena, &name);
    return name;
}

/* Returns a record of how `storage` differs from the storage derived from `map`, or NULL if it does
 * not. The streams that match are removed from `storage`. */
static node *storage_deviations(const name_map *map, compound_entry *storage)
{
    arena *arena = map->job->arena;
    node *record = map_new(arena);
    if (storage) {
        node *without = list_new(arena);
        for (const compound_entry *usual = derive_storage(map)->first; usual; usual = usual->next) {
            const compound_entry *found = compound_child(storage, usual->name);
            if (found && !found->is_storage && text_equal(found->name, usual->name) &&
                span_equal(found->data, usual->data))
                compound_take(storage, usual->name);
            else
                list_add(without, text_new(arena, usual->name));
        }
        map_put_filled(record, "without", without);
        if (!text_equal(storage->name, NAME_STORAGE))
            map_put_text(arena, record, "spelling", storage->name);
        map_put_bytes(arena, record, "class", storage->class_id);
        compound_children_to_text(map->job, storage, record);
    } else {
        map_put_boolean(arena, record, "absent", true);
    }
    if (!record->count)
        return NULL;
    map_put(record, "hash", exact_hash_new(arena, names_hash(map)));
    return record;
}

name_map name_map_read(job *job, compound_entry *storage, node *exact)
{
    arena *arena = job->arena;
    name_map map = name_map_new(job);
    reader in = reader_of(stream_data(arena, storage, ENTRIES_STREAM));
    span sets = stream_data(arena, storage, SETS_STREAM);
    span strings = stream_data(arena, storage, STRINGS_STREAM);
    node *names = list_new(arena);
    while (reader_left(&in) >= 8 && name_count(&map) < MOST_NAMES) {
        append(&map, read_name(arena, &in, sets, strings));
        const char *text = map.names.items[name_count(&map) - 1].text;
        list_add(names, text_new(arena, text ? text : NAMELESS));
    }
    map_put_filled(exact, "names", names);
    map_put(exact, "name-storage", storage_deviations(&map, storage));
    return map;
}

static void reserve_bare_ids(name_map *map, const node *parent)
{
    EACH (child, parent) {
        if (child->key && text_starts_any_case(child->key, "0x") && strlen(child->key) >= 10) {
            char *start = arena_lower(map->job->arena, child->key);
            start[strlen("0x8000")] = '\0';
            *lookup_place_text(&map->reserved, start) = child;
        }
        reserve_bare_ids(map, child);
    }
}

void name_map_avoid_leftovers(name_map *map, const node *parent)
{
    static const char prefix[] = "__substg1.0_";
    arena *arena = map->job->arena;
    EACH (child, parent) {
        if (child->key && text_starts_any_case(child->key, prefix)) {
            const char *id = arena_printf(arena, "0x%.4s", child->key + strlen(prefix));
            *lookup_place_text(&map->reserved, arena_lower(arena, id)) = child;
        }
        name_map_avoid_leftovers(map, child);
    }
}

name_map name_map_from_text(job *job, const node *document)
{
    name_map map = name_map_new(job);
    EACH (text, map_get(map_get(document, "exact"), "names")) {
        property_identity name;
        bool valid = identity_parse(job->arena, node_text(text, ""), &name);
        if (name_count(&map) < MOST_NAMES)
            append(&map, valid ? name : (property_identity){0});
    }
    reserve_bare_ids(&map, document);
    return map;
}

void name_map_write(const name_map *map, const node *exact, compound_entry *root)
{
    const node *record = map_get(exact, "name-storage");
    if (exact_hash_value(map_get(record, "hash")) != names_hash(map))
        record = NULL;
    if (map_boolean(record, "absent", false))
        return;
    compound_entry *usual = derive_storage(map);
    EACH (name, map_get(record, "without"))
        compound_take(usual, node_text(name, ""));
    compound_entry *storage = compound_add_storage(map->job->arena, root, NAME_STORAGE);
    if (text_equal_any_case(map_text(record, "spelling", ""), NAME_STORAGE))
        storage->name = map_text(record, "spelling", "");
    storage->class_id = map_bytes(record, "class");
    for (const compound_entry *stream = usual->first; stream; stream = stream->next)
        compound_add_stream(map->job->arena, storage, stream->name, stream->data);
    compound_children_from_text(map->job, record, storage);
}
