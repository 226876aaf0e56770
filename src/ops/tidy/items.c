#include "ops/tidy/items.h"

tidy_list tidy_list_of(job *job, const format *format, node *document)
{
    const item_kind *kind = item_kind_of(format);
    const node *values = map_get(document, kind->key);
    tidy_list list = {kind, document, NEW_ARRAY(job->arena, tidy_item, node_count(values))};
    arena *scratch = job_scratch(job);
    exact_item *matched = NEW_ARRAY(scratch, exact_item, node_count(values));
    EACH (value, values) {
        matched[list.count] = kind->exact_item(scratch, value);
        list.items[list.count] = (tidy_item){value, NULL, list.count};
        list.count++;
    }
    exact_match(scratch, map_get(map_get(document, "exact"), kind->key), "for", matched,
                list.count);
    for (size_t i = 0; i < list.count; i++)
        list.items[i].record = matched[i].record;
    arena_free(scratch);
    return list;
}

void tidy_list_settle(tidy_list *list)
{
    node *values = map_get(list->document, list->kind->key);
    node_take_children(values);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (list_add(values, list->items[i].value))
            list->items[kept++] = list->items[i];
    list->count = kept;
}

static void note_layout(lookup *used, const node *record)
{
    const char *key = map_text(record, "layout", NULL);
    if (key)
        lookup_add(used, span_of_text(key));
}

static void drop_unused_layouts(arena *arena, node *exact, const node *records)
{
    lookup used = lookup_in(arena);
    EACH (record, records) {
        note_layout(&used, record);
        EACH (part, map_get(record, "parts"))
            note_layout(&used, part);
    }
    node *kept = map_new(arena);
    EACH (layout, map_remove(exact, "layouts"))
        if (lookup_get_text(&used, layout->key))
            map_put(kept, layout->key, node_alias(arena, layout));
    map_put_filled(exact, "layouts", kept);
}

void tidy_list_store_records(arena *arena, const tidy_list *list)
{
    node *exact = map_get(list->document, "exact");
    if (!exact)
        return;
    node *records = list_new(arena);
    for (size_t i = 0; i < list->count; i++)
        list_add(records, list->items[i].record);
    map_remove(exact, list->kind->key);
    map_put_filled(exact, list->kind->key, records);
    map_remove(exact, "slack");
    map_remove(exact, "unedited");
    drop_unused_layouts(arena, exact, records);
}
