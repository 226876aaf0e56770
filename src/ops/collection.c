#include "ops/collection.h"

#include "ops/items/item_kind.h"
#include "tree/evidence.h"

static item_list take_items(const collections *all, const node *list, const node *records)
{
    item_list items = {NEW_ARRAY(all->arena, list_item, node_count(list)), 0};
    exact_item *found = NEW_ARRAY(all->scratch, exact_item, node_count(list));
    EACH (value, list) {
        found[items.count] = all->kind->exact_item(all->scratch, value);
        items.items[items.count++].value = value;
    }
    exact_match(all->scratch, records, "for", found, items.count);
    for (size_t i = 0; i < items.count; i++) {
        items.items[i].record = found[i].record;
        items.items[i].record_hash = found[i].hash;
    }
    arena_reset(all->scratch);
    return items;
}

collections collections_open(arena *arena, const format *format, node *const *documents,
                             size_t count, bool first_is_base)
{
    collections all = {arena,
                       arena_child(arena),
                       format,
                       item_kind_of(format),
                       NEW_ARRAY(arena, collection, count),
                       count};
    for (size_t i = 0; i < count; i++) {
        collection *file = &all.files[i];
        file->head = documents[i] ? documents[i] : map_new(arena);
        file->exact = map_remove(file->head, "exact");
        map_remove(file->head, "format");
        if (all.kind)
            file->items = take_items(&all, map_remove(file->head, all.kind->key),
                                     map_get(file->exact, all.kind->key));
    }
    if (all.kind && all.kind->link_files)
        all.kind->link_files(&all, first_is_base);
    for (size_t i = 0; all.kind && i < count; i++) {
        for (size_t k = 0; k < all.files[i].items.count; k++) {
            list_item *item = &all.files[i].items.items[k];
            item->hash = node_hash(item->value);
            all.kind->identify(all.scratch, item);
            arena_reset(all.scratch);
        }
    }
    return all;
}

size_t collections_settle(collections *all, const node *head, size_t preferred)
{
    size_t exact_file = preferred;
    for (size_t i = preferred; i < all->count; i++)
        if (!is_same_outlook(all->files[exact_file].head, head) &&
            is_same_outlook(all->files[i].head, head))
            exact_file = i;
    for (size_t i = 0; all->kind && all->kind->records_fit && i < all->count; i++) {
        const collection *file = &all->files[i];
        if (!all->kind->records_fit(file, head, all->files[exact_file].exact))
            for (size_t k = 0; k < file->items.count; k++)
                file->items.items[k].record = NULL;
    }
    return exact_file;
}

/* Collects the `layouts` (the recorded orders of properties) of all files. A layout's key is a
 * fingerprint of it, so equal keys mean equal layouts. */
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
        node *value = list_add(list, items.items[i].value);
        records[i] = all->kind->exact_item(all->arena, value);
        records[i].record = items.items[i].record;
        if (!records[i].record)
            continue;
        records[i].hash = items.items[i].record_hash;
        map_remove(records[i].record, "for");
        map_remove(records[i].record, "hash");
    }
    map_put(exact, all->kind->key, exact_records(arena, all->scratch, "for", records, items.count));
    map_remove(exact, "layouts");
    map_put_filled(exact, "layouts", all_layouts(all));
}

node *collections_assemble(const collections *all, node *head, item_list items, size_t exact_file)
{
    arena *arena = all->arena;
    const node *source_exact = all->files[exact_file].exact;
    node *exact = map_new(arena);
    /* One file's evidence says nothing about the names that the others have for an id. */
    EACH (part, source_exact)
        if (!all->kind ||
            (!text_equal(part->key, all->kind->key) && !text_equal(part->key, EVIDENCE_KEY)))
            list_add(exact, node_copy(arena, part));
    map_put_text(arena, head, "format", all->format->name);
    if (all->kind)
        put_items(all, head, exact, items);
    if (all->kind && all->kind->finish_document)
        all->kind->finish_document(all, arena, head, exact);
    map_put_filled(head, "exact", exact);
    return head;
}

node *collections_preview(const collections *all, arena *arena, const node *head, item_list items)
{
    node *document = node_copy(arena, head);
    node *list = map_put(document, all->kind->key, list_new(arena));
    for (size_t i = 0; i < items.count; i++)
        list_add(list, node_alias(arena, items.items[i].value));
    if (all->kind->finish_document)
        all->kind->finish_document(all, arena, document, map_new(arena));
    return document;
}
