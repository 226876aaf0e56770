#include "ops/collection.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "formats/autocomplete/autocomplete.h"
#include "formats/categories/categories.h"
#include "formats/rules/rules.h"

enum {
    LONGEST_CATEGORY_NAME = 255 /* in UTF-16 units */
};

const item_kind rule_items = {&rules_format, "rules", "rule", PAIR_BY_LIKENESS_TOO, true};
const item_kind entry_items = {&autocomplete_format, "entries", "entry", PAIR_BY_ALIAS_TOO, false};
const item_kind category_items = {&categories_format, "categories", "category", PAIR_BY_ALIAS_FIRST,
                                  true};

static const item_kind *item_kind_of(const format *format)
{
    const item_kind *const kinds[] = {&rule_items, &entry_items, &category_items};
    for (size_t i = 0; i < 3; i++)
        if (kinds[i]->format == format)
            return kinds[i];
    return NULL;
}

const char *item_name(const collections *all, const node *value)
{
    if (all->kind != &entry_items)
        return map_text(value, "name", "");
    return map_get(value, "address") || map_get(value, "exchange")
               ? entry_identity(value)
               : map_text(value, "other-address", entry_identity(value));
}

static exact_item exact_item_of(const collections *all, const node *value)
{
    if (all->kind == &rule_items)
        return rule_exact_item(value);
    return all->kind == &entry_items ? entry_exact_item(value)
                                     : category_exact_item(all->arena, value);
}

static item_list take_items(const collections *all, const node *list, const node *records)
{
    item_list items = {NEW_ARRAY(all->arena, list_item, node_count(list)), 0};
    exact_item *found = NEW_ARRAY(all->arena, exact_item, node_count(list));
    EACH (value, list) {
        found[items.count] = exact_item_of(all, value);
        items.at[items.count++].value = value;
    }
    exact_match(all->arena, records, "for", found, items.count);
    for (size_t i = 0; i < items.count; i++) {
        items.at[i].record = found[i].record;
        items.at[i].record_hash = found[i].hash;
    }
    return items;
}

static void identify(const collections *all, list_item *item)
{
    const node *value = item->value;
    const char *name = item_name(all, value);
    uint64_t of_name = node_hash_with_key(map_get(value, "name"));
    item->hash = node_hash(value);
    item->identity = hash_text(0, all->kind == &rule_items ? name : arena_lower(all->arena, name));
    if (all->kind == &rule_items)
        item->alias = item->hash - of_name;
    else if (all->kind == &category_items)
        item->alias = hash_text(0, category_identity(all->arena, value));
    else if (of_name)
        item->alias = of_name + node_hash_with_key(map_get(value, "weight"));
}

collections collections_open(arena *arena, const format *format, node *const *documents,
                             size_t count, bool first_is_base)
{
    collections all = {arena, format, item_kind_of(format), NEW_ARRAY(arena, collection, count),
                       count};
    all.bindings = all.kind == &rule_items ? joint_bindings_new(arena) : NULL;
    for (size_t i = 0; i < count; i++) {
        collection *file = &all.files[i];
        file->head = documents[i] ? node_copy(arena, documents[i]) : map_new(arena);
        file->exact = map_remove(file->head, "exact");
        map_remove(file->head, "format");
        if (all.kind)
            file->items = take_items(&all, map_remove(file->head, all.kind->key),
                                     map_get(file->exact, all.kind->key));
        if (all.bindings)
            joint_bindings_add(all.bindings, documents[i], file->items);
        for (int table = NOT_BOUND + 1; all.bindings && table < BINDING_COUNT; table++)
            map_remove(file->head, binding_kinds[table].key);
    }
    if (all.bindings && first_is_base)
        all.rebindings = joint_bindings_follow(all.bindings);
    for (size_t i = 0; i < count; i++) {
        if (all.bindings)
            joint_bindings_rekey(all.bindings, i, all.files[i].items);
        for (size_t k = 0; k < all.files[i].items.count; k++)
            identify(&all, &all.files[i].items.at[k]);
    }
    return all;
}

static bool same_version(const node *a, const node *b)
{
    return map_integer(a, "outlook", 0) == map_integer(b, "outlook", 0);
}

size_t collections_settle(collections *all, const node *head, size_t preferred)
{
    size_t frame = preferred;
    for (size_t i = preferred; i < all->count; i++)
        if (!same_version(all->files[frame].head, head) && same_version(all->files[i].head, head))
            frame = i;
    bool is_unsigned = map_boolean(all->files[frame].exact, "unsigned", false);
    for (size_t i = 0; all->kind == &rule_items && i < all->count; i++) {
        const collection *file = &all->files[i];
        if (!same_version(file->head, head) ||
            map_boolean(file->exact, "unsigned", false) != is_unsigned)
            for (size_t k = 0; k < file->items.count; k++)
                file->items.at[k].record = NULL;
    }
    return frame;
}

/* A layout's key is a fingerprint of it, and so the same in every file. */
static node *all_layouts(const collections *all)
{
    node *layouts = map_new(all->arena);
    lookup seen = lookup_in(all->arena);
    for (size_t i = 0; i < all->count; i++)
        EACH (layout, map_get(all->files[i].exact, "layouts"))
            if (lookup_add(&seen, span_of_text(layout->key)))
                list_add(layouts, node_copy(all->arena, layout));
    return layouts;
}

static void put_items(const collections *all, node *document, node *exact, item_list items)
{
    arena *arena = all->arena;
    node *list = map_put(document, all->kind->key, list_new(arena));
    exact_item *records = NEW_ARRAY(arena, exact_item, items.count);
    for (size_t i = 0; i < items.count; i++) {
        node *value = list_add(list, items.at[i].value);
        records[i] = exact_item_of(all, value);
        records[i].record = items.at[i].record;
        if (!records[i].record)
            continue;
        records[i].hash = items.at[i].record_hash;
        map_remove(records[i].record, "for");
        map_remove(records[i].record, "hash");
    }
    map_remove(exact, all->kind->key);
    map_put(exact, all->kind->key, exact_records(arena, arena, "for", records, items.count));
    map_remove(exact, "layouts");
    map_put_filled(exact, "layouts", all_layouts(all));
}

node *collections_assemble(const collections *all, node *head, item_list items, size_t frame)
{
    arena *arena = all->arena;
    const node *frame_exact = all->files[frame].exact;
    node *exact = frame_exact ? node_copy(arena, frame_exact) : map_new(arena);
    map_put_text(arena, head, "format", all->format->name);
    if (all->kind)
        put_items(all, head, exact, items);
    if (all->bindings) {
        joint_bindings_store(all->bindings, head);
        if (!map_get(exact, "outlook"))
            map_put_integer(arena, exact, "outlook", map_integer(head, "outlook", 2016));
    }
    map_put_filled(head, "exact", exact);
    return head;
}

const char *category_name_with(arena *arena, const char *name, const char *ending)
{
    size_t units = strlen(ending);
    const char *end = name;
    for (const char *next = name; *next; end = next) {
        units += text_next(&next) > 0xFFFF ? 2 : 1;
        if (units > LONGEST_CATEGORY_NAME)
            break;
    }
    return arena_printf(arena, "%.*s%s", (int)(end - name), name, ending);
}

node *categories_make_unique(arena *arena, item_list categories)
{
    node *sentences = list_new(arena);
    lookup names = lookup_in(arena);
    lookup guids = lookup_in(arena);
    lookup shortcuts = lookup_in(arena);
    for (size_t i = 0; i < categories.count; i++) {
        node *category = categories.at[i].value;
        const char *wanted = map_text(category, "name", "");
        const char *name = wanted;
        for (unsigned n = 2; !lookup_add(&names, span_of_text(arena_lower(arena, name))); n++)
            name = category_name_with(arena, wanted, arena_printf(arena, " (%u)", n));
        if (name != wanted) {
            map_set(category, "name", text_new(arena, name));
            list_add(sentences,
                     text_new(arena,
                              arena_printf(arena, "two categories are called '%s'; one is now '%s'",
                                           wanted, name)));
        }
        if (!lookup_add(&guids, span_of_text(category_identity(arena, category))))
            map_remove(category, "guid");
        const node *shortcut = map_get(category, "shortcut");
        const char *keys = shortcut ? scalar_text(arena, shortcut) : "none";
        if (!text_equal(keys, "none") && !lookup_add(&shortcuts, span_of_text(keys))) {
            map_remove(category, "shortcut");
            list_add(sentences,
                     text_new(arena, arena_printf(
                                         arena, "two categories have %s; '%s' now has no shortcut",
                                         keys, name)));
        }
    }
    return sentences;
}
