#include "ops/items/joint_bindings.h"

#include "formats/rules/elements.h"
#include "formats/rules/rules.h"

typedef struct file_keys {
    binding_tables own;
    lookup bound_to[BINDING_COUNT];
} file_keys;

/* One pass over a file's rules. The first only looks at the keys; the second replaces them. A
 * third, over the result, collects those that are used. */
typedef struct pass {
    joint_bindings *joint;
    size_t file;
    list_item *rekeyed; /* NULL in the first pass */
    lookup new_hashes;  /* the new hashes of the rule's parts, by their old hashes */
    lookup *used;       /* a set of keys for each table; NULL but in the third pass */
} pass;

joint_bindings *joint_bindings_new(arena *arena)
{
    joint_bindings *joint = NEW(arena, joint_bindings);
    *joint = (joint_bindings){arena, arena_child(arena), .by_entry = lookup_in(arena),
                              .all = VECTOR_IN(arena), .files = VECTOR_IN(arena)};
    for (int table = 0; table < BINDING_COUNT; table++)
        joint->tables[table] = binding_builder_new(arena);
    return joint;
}

/* Removes a suffix such as " (2)" from a key. Stores and computers have no name, so they are
 * matched by their key without it. */
static const char *without_number(arena *arena, const char *key)
{
    const char *open = strrchr(key, '(');
    if (!open || open == key || !text_equal(open + 1 + strspn(open + 1, "0123456789"), ")"))
        return key;
    return arena_text(arena, span_of(key, (size_t)(open - key) - 1));
}

static bound intern_person(joint_bindings *joint, const char *key, node *details)
{
    arena *arena = joint->arena;
    person who = person_parse(arena, key, details);
    who.name = who.name ? who.name : who.address;
    map_set(details, "name", text_new(arena, who.name ? who.name : ""));
    map_set(details, "address", text_new(arena, who.address ? who.address : ""));
    const char *label = person_write(arena, who);
    size_t tail_size =
        who.address && !text_equal(label, who.address) ? strlen(who.address) + strlen(" <>") : 0;
    node *entry = binding_intern(&joint->tables[BOUND_PERSON], label, tail_size, details);
    if (entry == details) {
        person said = person_parse(arena, entry->key, NULL);
        if (text_equal(said.name ? said.name : who.address, who.name))
            map_remove(entry, "name");
        if (text_equal(said.address, who.address))
            map_remove(entry, "address");
        if (entry->count || !who.address)
            list_add(joint->tables[BOUND_PERSON].table, entry);
    }
    return (bound){BOUND_PERSON, label, entry, entry->count || !who.address};
}

static bound *resolve(const pass *pass, binding table, const node *key);

// NOLINTNEXTLINE(misc-no-recursion): a folder has a store, which has nothing further
static bound intern(const pass *pass, binding table, const node *key, const node *own)
{
    arena *arena = pass->joint->arena;
    node *details = own ? node_copy(arena, own) : map_new(arena);
    if (table == BOUND_PERSON)
        return intern_person(pass->joint, key->text, details);
    node *store = map_get(details, "store");
    if (store)
        node_set_text(store, resolve(pass, BOUND_STORE, store)->entry->key);
    bool has_name = table != BOUND_STORE && table != BOUND_COMPUTER;
    const char *label =
        has_name ? map_text(own, "name", key->text) : without_number(arena, key->text);
    if (has_name)
        map_set(details, "name", text_new(arena, label));
    return (bound){table, label, binding_add(&pass->joint->tables[table], label, details, true),
                   true};
}

// NOLINTNEXTLINE(misc-no-recursion)
static bound *resolve(const pass *pass, binding table, const node *key)
{
    joint_bindings *joint = pass->joint;
    file_keys *keys = &joint->files.items[pass->file];
    bound *known = lookup_get_text(&keys->bound_to[table], key->text);
    if (known)
        return known;
    bound found = intern(pass, table, key, binding_find(&keys->own, table, key));
    uintptr_t address = (uintptr_t)found.entry;
    void **place = lookup_place(&joint->by_entry,
                                arena_bytes(joint->arena, span_of(&address, sizeof address)));
    if (!*place) {
        *place = *PUSH(&joint->all) = NEW(joint->arena, bound);
        *(bound *)*place = found;
    }
    known = *lookup_place_text(&keys->bound_to[table], key->text) = *place;
    if (pass->file < FOLLOWED_FILES)
        known->used_by[pass->file] = true;
    return known;
}

static void note_new_hash(pass *pass, uint64_t before, uint64_t after)
{
    arena *arena = pass->joint->scratch;
    if (before != after)
        *lookup_place(&pass->new_hashes, arena_bytes(arena, span_of(&before, sizeof before))) =
            exact_hash_new(arena, after);
}

static void visit_key(pass *pass, binding table, node *key, uint32_t element_id)
{
    if (!node_is(key, NODE_TEXT))
        return;
    if (pass->used) {
        lookup_add(&pass->used[table], span_of_text(key->text));
        return;
    }
    const bound *target = resolve(pass, table, key);
    if (!pass->rekeyed)
        return;
    if (target->successor) {
        node_set_text(key, target->successor->entry->key);
        pass->rekeyed->rebound = true;
        return;
    }
    const file_keys *keys = &pass->joint->files.items[pass->file];
    uint64_t before = part_hash(element_id, key, binding_find(&keys->own, table, key));
    node_set_text(key, target->entry->key);
    note_new_hash(pass, before,
                  part_hash(element_id, key, target->declared ? target->entry : NULL));
}

static void visit_element(pass *pass, const node *element, section section)
{
    const element_kind *kind = element_kind_of(element);
    if (!kind)
        return;
    node *value = choice_value(element);
    uint32_t id = section == SECTION_UNLESS ? kind->exception_id : kind->id;
    if (element_table(kind)) {
        visit_key(pass, element_table(kind), value, id);
    } else if (element_value_type(kind) == VALUE_PEOPLE) {
        uint64_t before = part_hash(id, value, NULL);
        EACH (written, value)
            visit_key(pass, BOUND_PERSON, written, id);
        note_new_hash(pass, before, part_hash(id, value, NULL));
    } else if (element_value_type(kind) == VALUE_FORM_PROPERTIES) {
        uint64_t before = part_hash(id, value, NULL);
        EACH (list, value)
            EACH (test, list)
                if (test->kind == NODE_MAP)
                    visit_key(pass, BOUND_FIELD, map_get(test, "field"), id);
        note_new_hash(pass, before, part_hash(id, value, NULL));
    }
}

static void visit_rule(pass *pass, const node *rule)
{
    for (int i = 0; i < SECTION_COUNT; i++)
        EACH (element, map_get(rule, section_keys[i]))
            visit_element(pass, element, (section)i);
}

void joint_bindings_add(joint_bindings *joint, const node *document, item_list rules)
{
    pass pass = {joint, joint->files.count};
    file_keys *keys = PUSH(&joint->files);
    keys->own = binding_tables_of(joint->arena, document);
    for (int table = 0; table < BINDING_COUNT; table++)
        keys->bound_to[table] = lookup_in(joint->arena);
    for (size_t i = 0; i < rules.count; i++)
        visit_rule(&pass, rules.items[i].value);
}

void joint_bindings_rekey(joint_bindings *joint, size_t file, item_list rules)
{
    for (size_t i = 0; i < rules.count; i++) {
        list_item *rule = &rules.items[i];
        pass pass = {joint, file, rule, lookup_in(joint->scratch)};
        visit_rule(&pass, rule->value);
        if (!rule->rebound)
            rule->record_hash = rule_exact_item(rule->value).hash;
        EACH (record, map_get(rule->record, "parts")) {
            uint64_t before = exact_hash_value(map_get(record, "hash"));
            const node *after = lookup_get(&pass.new_hashes, span_of(&before, sizeof before));
            if (after)
                node_replace(map_get(record, "hash"), node_keep(joint->arena, after));
        }
        arena_reset(joint->scratch);
    }
}

void joint_bindings_store(joint_bindings *joint, arena *arena, node *document)
{
    lookup used[BINDING_COUNT];
    for (int table = 0; table < BINDING_COUNT; table++)
        used[table] = lookup_in(joint->scratch);
    pass pass = {joint, .used = used};
    EACH (rule, map_get(document, "rules"))
        visit_rule(&pass, rule);
    /* Folders come before the stores that they refer to. */
    for (int table = NOT_BOUND + 1; table < BINDING_COUNT; table++) {
        node *entries = map_new(arena);
        EACH (entry, joint->tables[table].table) {
            if (!lookup_get_text(&used[table], entry->key))
                continue;
            list_add(entries, node_copy(arena, entry));
            visit_key(&pass, BOUND_STORE, map_get(entry, "store"), 0);
        }
        map_put_filled(document, binding_kinds[table].key, entries);
    }
    arena_free(joint->scratch);
}
