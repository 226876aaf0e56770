#include "ops/tidy/tables.h"

#include "formats/rules/elements.h"

static void note_key(used_keys *used, binding table, const node *key)
{
    if (node_is(key, NODE_TEXT))
        lookup_add(&used->of[table], span_of_text(key->text));
}

static void note_element(used_keys *used, const node *element)
{
    const element_kind *kind = element_kind_of(element);
    const node *value = choice_value(element);
    value_type type = element_value_type(kind);
    if (type == VALUE_BOUND)
        note_key(used, element_table(kind), value);
    EACH (written, type == VALUE_PEOPLE ? value : NULL)
        note_key(used, BOUND_PERSON, written);
    EACH (test, type == VALUE_FORM_PROPERTIES ? map_get(value, "tests") : NULL)
        note_key(used, BOUND_FIELD, map_get(test, "field"));
}

used_keys keys_used_by(arena *arena, const node *document)
{
    used_keys used;
    for (int table = 0; table < BINDING_COUNT; table++)
        used.of[table] = lookup_in(arena);
    EACH (rule, map_get(document, "rules"))
        for (int section = 0; section < SECTION_COUNT; section++)
            EACH (element, map_get(rule, section_keys[section]))
                note_element(&used, element);
    EACH (folder, map_get(document, binding_kinds[BOUND_FOLDER].key))
        if (lookup_get_text(&used.of[BOUND_FOLDER], folder->key))
            note_key(&used, BOUND_STORE, map_get(folder, "store"));
    return used;
}

static void drop_from_table(node *document, binding table, const lookup *before, const lookup *now)
{
    node *entries = map_get(document, binding_kinds[table].key);
    for (node *entry = node_take_children(entries), *next; entry; entry = next) {
        next = entry->next;
        if (lookup_get_text(now, entry->key) || !lookup_get_text(before, entry->key))
            list_add(entries, entry);
    }
    if (!node_count(entries))
        map_remove(document, binding_kinds[table].key);
}

void drop_abandoned_bindings(arena *scratch, node *document, const used_keys *used_before)
{
    used_keys used = keys_used_by(scratch, document);
    for (binding table = NOT_BOUND + 1; table < BINDING_COUNT; table++)
        if (table != BOUND_STORE)
            drop_from_table(document, table, &used_before->of[table], &used.of[table]);
    /* A folder that no rule names needs its store too. */
    EACH (folder, map_get(document, binding_kinds[BOUND_FOLDER].key))
        note_key(&used, BOUND_STORE, map_get(folder, "store"));
    drop_from_table(document, BOUND_STORE, &used_before->of[BOUND_STORE], &used.of[BOUND_STORE]);
}
