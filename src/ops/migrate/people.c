/* Migrates the people of a rules file. Each is changed once, however many rules name them. */
#include "formats/rules/rules.h"
#include "ops/migrate/steps.h"

typedef struct known_person {
    const char *key;
    node *entry;       /* in `people`, or NULL */
    node *recipient;   /* a copy of the entry, with the key's name and address added */
    const char *route; /* NULL for one who is never joined with another */
    bool changed;
} known_person;

typedef struct roster {
    arena *arena;
    lookup by_old_key, by_new_key, smtp_addresses;
    VECTOR(known_person *) people;
} roster;

static bool names_people(const element_use *use)
{
    return element_value_type(use->kind) == VALUE_PEOPLE;
}

static void add_person(roster *all, const node *written, node *entry)
{
    const char *key = entry ? entry->key : written->text;
    void **place = lookup_place_text(&all->by_old_key, key);
    if (*place)
        return;
    node *recipient = node_is(entry, NODE_MAP) ? node_copy(all->arena, entry) : map_new(all->arena);
    person who = person_parse(all->arena, key, entry);
    map_remove(recipient, "name");
    map_remove(recipient, "address");
    map_put_text(all->arena, recipient, "name", who.name);
    map_put_text(all->arena, recipient, "address", who.address);
    recipient->at = written->at;
    known_person *known = NEW(all->arena, known_person);
    *known = (known_person){.key = key, .entry = entry, .recipient = recipient};
    *place = known;
    *PUSH(&all->people) = known;
    remember_smtp_address(&all->smtp_addresses, recipient);
}

/* Gives a changed person a key that no other person has, and an entry in `people` for whatever the
 * key does not say. */
static void rekey(roster *all, known_person *known)
{
    arena *arena = all->arena;
    const char *label = recipient_label(arena, known->recipient);
    known->key = label;
    known->entry = NULL;
    for (unsigned number = 2;; number++) {
        const known_person *holder = lookup_get_text(&all->by_new_key, known->key);
        if (!holder)
            break;
        if (node_equal(arena, holder->recipient, known->recipient))
            return;
        known->key = arena_printf(arena, "%s (%u)", label, number);
    }
    *lookup_place_text(&all->by_new_key, known->key) = known;
    node *entry = node_copy(arena, known->recipient);
    person implied = person_parse(arena, known->key, NULL);
    const char *address = map_text(entry, "address", NULL);
    if (text_equal(implied.name, map_text(entry, "name", NULL)))
        map_remove(entry, "name");
    else if (!map_get(entry, "name"))
        map_put_text(arena, entry, "name", address);
    if (text_equal(implied.address, address))
        map_remove(entry, "address");
    else if (!address)
        map_put(entry, "address", text_new(arena, ""));
    known->entry = entry->count || !address ? entry : NULL;
}

static void rewrite_list(migration *migration, const roster *all, const element_use *use)
{
    lookup by_route = lookup_in(all->arena);
    for (node *written = node_take_children(use->value), *next; written; written = next) {
        next = written->next;
        known_person *known = lookup_get_text(&all->by_old_key, written->text);
        void *alone = NULL;
        void **place = known->route ? lookup_place_text(&by_route, known->route) : &alone;
        const known_person *earlier = *place;
        if (earlier && (earlier->changed || known->changed)) {
            log_change(migration, "rule '%s': %s joined with %s", map_text(use->rule, "name", ""),
                       known->key, earlier->key);
            continue;
        }
        *place = known;
        if (known->changed)
            node_set_text(written, known->key);
        list_add(use->value, written);
    }
}

void migrate_people(migration *migration, node *document, const element_use_vector *uses)
{
    arena *arena = migration->job->arena;
    roster all = {arena, lookup_in(arena), lookup_in(arena), lookup_in(arena), VECTOR_IN(arena)};
    const element_use *use = uses->items;
    EACH (entry, map_get(document, "people"))
        add_person(&all, entry, entry);
    for (size_t i = 0; i < uses->count; i++)
        EACH (written, names_people(&use[i]) ? use[i].value : NULL)
            add_person(&all, written, NULL);

    size_t count = all.people.count;
    for (size_t i = 0; i < count; i++) {
        known_person *known = all.people.items[i];
        known->changed = migrate_recipient(migration, &all.smtp_addresses, known->recipient);
        known->route = recipient_route(arena, known->recipient);
        if (!known->changed)
            *lookup_place_text(&all.by_new_key, known->key) = known;
    }
    node *table = map_new(arena);
    for (size_t i = 0; i < count; i++) {
        known_person *known = all.people.items[i];
        if (known->changed)
            rekey(&all, known);
        if (known->entry)
            map_put(table, known->key, node_copy(arena, known->entry));
    }
    if (table->count)
        map_set(document, "people", table);
    else
        map_remove(document, "people");
    for (size_t i = 0; i < uses->count; i++)
        if (names_people(&use[i]))
            rewrite_list(migration, &all, &use[i]);
}
