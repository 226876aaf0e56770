/* Migrates an autocomplete list, and joins the entries that become equal. */
#include "formats/autocomplete/autocomplete.h"
#include "mapi/recipient.h"
#include "ops/migrate/steps.h"

typedef struct route_group {
    node *heaviest;
    bool has_change;
} route_group;

typedef struct migrated_entry {
    node *entry;
    route_group *group;
    bool changed;
} migrated_entry;

static int64_t weight_of(const node *entry)
{
    return map_integer(entry, "weight", DEFAULT_WEIGHT);
}

static route_group *join_group(lookup *groups, node *entry, bool changed)
{
    const char *route = recipient_route(groups->arena, entry);
    void *alone = NULL;
    void **place = route ? lookup_place_text(groups, route) : &alone;
    if (!*place)
        *place = NEW(groups->arena, route_group);
    route_group *group = *place;
    if (!group->heaviest || weight_of(entry) > weight_of(group->heaviest))
        group->heaviest = entry;
    group->has_change |= changed;
    return group;
}

void migrate_entries(migration *migration, node *document)
{
    arena *arena = migration->job->arena;
    node *entries = map_get(document, "entries");
    node *exact = map_get(document, "exact");
    size_t count = node_count(entries);
    migrated_entry *all = NEW_ARRAY(arena, migrated_entry, count);
    exact_item *items = NEW_ARRAY(arena, exact_item, count);
    lookup smtp_addresses = lookup_in(arena);
    size_t index = 0;
    EACH (entry, entries) {
        remember_smtp_address(&smtp_addresses, entry);
        all[index].entry = entry;
        items[index++] = entry_exact_item(entry);
    }
    exact_match(job_scratch(migration->job), map_get(exact, "entries"), "for", items, count);

    lookup groups = lookup_in(arena);
    for (size_t i = 0; i < count; i++) {
        all[i].changed = migrate_recipient(migration, &smtp_addresses, all[i].entry);
        all[i].group = join_group(&groups, all[i].entry, all[i].changed);
    }
    if (!migration->changes.size)
        return;

    /* A changed entry loses its `exact` record, which names the old address and may also hold it in
     * its junk. */
    node *records = list_new(arena);
    node_take_children(entries);
    for (size_t i = 0; i < count; i++) {
        node *entry = all[i].entry;
        if (all[i].group->has_change && all[i].group->heaviest != entry) {
            log_change(migration, "%s: joined with %s", recipient_label(arena, entry),
                       recipient_label(arena, all[i].group->heaviest));
            continue;
        }
        list_add(entries, entry);
        if (items[i].record && !all[i].changed)
            list_add(records, node_copy(arena, items[i].record));
    }
    if (exact) {
        map_remove(exact, "entries");
        map_remove(exact, "slack");
        map_put_filled(exact, "entries", records);
    }
}
