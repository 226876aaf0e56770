#include "meaning/directory.h"

#include "base/unicode.h"
#include "formats/rules/rules.h"

/* MAPI's numbers for a distribution list. */
enum {
    OBJECT_LIST = 8,
    DISPLAY_LIST = 1,
    DISPLAY_PRIVATE_LIST = 5
};

static bool is_group(const node *details)
{
    const node *properties = map_get(details, "properties");
    int64_t display = map_integer(properties, "PidTagDisplayType", 0);
    return display == DISPLAY_LIST || display == DISPLAY_PRIVATE_LIST ||
           map_integer(properties, "PidTagObjectType", 0) == OBJECT_LIST ||
           text_starts_any_case(map_text(details, "other-address", ""), "MAPIPDL:");
}

static rule_person *person_of(arena *arena, const char *written, const node *details)
{
    person parsed = person_parse(arena, written, details);
    const char *exchange = map_text(details, "exchange", NULL);
    const char *route = exchange ? exchange : parsed.address ? parsed.address : written;
    rule_person *who = NEW(arena, rule_person);
    *who = (rule_person){parsed.name, parsed.address, exchange, text_fold_case(arena, route)};
    who->is_group = is_group(details);
    who->has_other_address = map_get(details, "other-address") != NULL;
    return who;
}

static void add_people(directory *directory, const node *document)
{
    EACH (entry, map_get(document, binding_kinds[BOUND_PERSON].key)) {
        rule_person *who = person_of(directory->arena, entry->key, entry);
        *PUSH(&directory->people) = who;
        *lookup_place_text(&directory->by_key[BOUND_PERSON], entry->key) = who;
    }
}

/* An account's id is text, and any other is bytes. */
static span id_of(const node *entry)
{
    const node *id = map_get(entry, "id");
    return node_is(id, NODE_TEXT) ? span_of_text(id->text) : node_bytes(id);
}

static void add_items(directory *directory, const node *document, binding table)
{
    EACH (entry, map_get(document, binding_kinds[table].key)) {
        const char *store = map_text(entry, "store", NULL);
        bound_item *item = NEW(directory->arena, bound_item);
        *item = (bound_item){entry->key, binding_name(entry), id_of(entry),
                             store ? directory_item(directory, BOUND_STORE, store) : NULL};
        *PUSH(&directory->items[table]) = item;
        *lookup_place_text(&directory->by_key[table], entry->key) = item;
    }
}

directory directory_of(arena *arena, const node *document)
{
    directory directory = {arena, VECTOR_IN(arena)};
    for (int table = 0; table < BINDING_COUNT; table++) {
        directory.items[table].arena = arena;
        directory.by_key[table] = lookup_in(arena);
    }
    add_people(&directory, document);
    /* Stores come first, as folders refer to them. */
    add_items(&directory, document, BOUND_STORE);
    for (binding table = NOT_BOUND + 1; table < BINDING_COUNT; table++)
        if (table != BOUND_STORE && table != BOUND_PERSON && table != BOUND_FIELD)
            add_items(&directory, document, table);
    return directory;
}

const rule_person *directory_person(const directory *directory, const char *written)
{
    const rule_person *known = lookup_get_text(&directory->by_key[BOUND_PERSON], written);
    return known ? known : person_of(directory->arena, written, NULL);
}

const bound_item *directory_item(const directory *directory, binding table, const char *key)
{
    return lookup_get_text(&directory->by_key[table], key);
}
