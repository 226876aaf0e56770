#include "ops/diff.h"

#include "base/unicode.h"
#include "ops/items/item_kind.h"
#include "text/yaml_text.h"

const char *path_join(arena *arena, const char *path, const char *step)
{
    if (!step)
        return path;
    return *path ? arena_printf(arena, "%s > %s", path, step) : step;
}

static void add_detail(arena *arena, node *details, const char *path, const node *before,
                       const node *after)
{
    node *detail = list_add(details, map_new(arena));
    map_put_text(arena, detail, "path", path);
    map_put(detail, "old", node_copy(arena, before));
    map_put(detail, "new", node_copy(arena, after));
}

static void diff_maps(arena *arena, node *details, const char *path, const node *before,
                      const node *after)
{
    lookup old_keys = map_lookup(arena, before);
    lookup new_keys = map_lookup(arena, after);
    EACH (child, before)
        diff_values(arena, details, path_join(arena, path, child->key), child,
                    lookup_get_text(&new_keys, child->key));
    EACH (child, after)
        if (!lookup_get_text(&old_keys, child->key))
            diff_values(arena, details, path_join(arena, path, child->key), NULL, child);
}

static void diff_lists(arena *arena, node *details, const char *path, const node *before,
                       const node *after)
{
    item_list old_members = list_members(arena, before);
    item_list new_members = list_members(arena, after);
    pairing pairs = pair_items(arena, old_members, new_members, PAIR_BY_NAME);
    for (size_t i = 0; i < old_members.count; i++)
        if (pairs.new_of[i] == UNPAIRED)
            add_detail(arena, details, path, old_members.items[i].value, NULL);
    for (size_t i = 0; i < new_members.count; i++) {
        const node *member = new_members.items[i].value;
        if (pairs.old_of[i] == UNPAIRED) {
            add_detail(arena, details, path, NULL, member);
            continue;
        }
        const char *label = member_label(arena, member);
        diff_values(arena, details, member->count > 1 ? path_join(arena, path, label) : path,
                    old_members.items[pairs.old_of[i]].value, member);
        if (pairs.moved[i]) {
            add_detail(arena, details, path, NULL, NULL);
            map_put(details->last, "moved",
                    label ? text_new(arena, label) : node_copy(arena, member));
            map_put_integer(arena, details->last, "place", (int64_t)i + 1);
        }
    }
}

void diff_values(arena *arena, node *details, const char *path, const node *before,
                 const node *after)
{
    if (node_equal(arena, before, after))
        return;
    size_t found = details->count;
    if (node_is(before, NODE_MAP) && node_is(after, NODE_MAP))
        diff_maps(arena, details, path, before, after);
    else if ((!before || before->kind == NODE_LIST) && (!after || after->kind == NODE_LIST))
        diff_lists(arena, details, path, before, after);
    if (details->count == found)
        add_detail(arena, details, path, before, after);
}

static node *add_change(arena *arena, node *changes, const char *verb, const char *noun,
                        const char *name)
{
    node *change = list_add(changes, map_new(arena));
    map_put_text(arena, change, "change", verb);
    map_put_text(arena, change, "kind", noun);
    map_put_text(arena, change, "name", name);
    return change;
}

/* The item without its name, whose change is reported apart. */
static node *shown_part(const collections *all, const node *value)
{
    node *rest = node_copy(all->arena, value);
    map_remove(rest, all->kind->name_key);
    if (all->kind->show_defaults)
        all->kind->show_defaults(all->arena, rest);
    return rest;
}

static void diff_item(const collections *all, node *changes, const node *before, const node *after)
{
    arena *arena = all->arena;
    const char *noun = all->kind->noun;
    const char *name_key = all->kind->name_key;
    const char *name = all->kind->name(after ? after : before);
    node *details = list_new(arena);
    if (!before || !after) {
        node *rest = node_copy(arena, after ? after : before);
        map_remove(rest, name_key);
        diff_maps(arena, details, "", before ? rest : NULL, after ? rest : NULL);
        map_put_filled(add_change(arena, changes, after ? "added" : "removed", noun, name),
                       "details", details);
        return;
    }
    if (!node_equal(arena, map_get(before, name_key), map_get(after, name_key)))
        map_put_text(arena, add_change(arena, changes, "renamed", noun, name), "old-name",
                     all->kind->name(before));
    diff_maps(arena, details, "", shown_part(all, before), shown_part(all, after));
    if (details->count)
        map_put(add_change(arena, changes, "changed", noun, name), "details", details);
}

static void diff_items(const collections *all, node *changes)
{
    arena *arena = all->arena;
    item_list before = all->files[0].items;
    item_list after = all->files[1].items;
    pairing pairs = pair_items(arena, before, after, all->kind->pairing);
    for (size_t i = 0; i < before.count; i++)
        if (pairs.new_of[i] == UNPAIRED)
            diff_item(all, changes, before.items[i].value, NULL);
    for (size_t i = 0; i < after.count; i++) {
        const node *was = pairs.old_of[i] == UNPAIRED ? NULL : before.items[pairs.old_of[i]].value;
        if (!node_equal(arena, was, after.items[i].value))
            diff_item(all, changes, was, after.items[i].value);
        if (!pairs.moved[i] || all->kind->order == ORDER_IS_DERIVED)
            continue;
        node *change = add_change(arena, changes, "moved", all->kind->noun,
                                  all->kind->name(after.items[i].value));
        map_put_integer(arena, change, "old-place", (int64_t)pairs.old_of[i] + 1);
        map_put_integer(arena, change, "place", (int64_t)i + 1);
    }
}

static node *without_name(arena *arena, const node *entry)
{
    node *rest = node_copy(arena, entry);
    map_remove(rest, "name");
    map_remove(rest, "address");
    return rest;
}

node *diff_documents(arena *arena, const format *format, node *const documents[2])
{
    collections all = collections_open(arena, format, documents, 2, true);
    node *changes = list_new(arena);
    node *details = list_new(arena);
    map_remove(all.files[0].head, "codepage");
    map_remove(all.files[1].head, "codepage");
    diff_maps(arena, details, "", all.files[0].head, all.files[1].head);
    if (details->count)
        map_put(add_change(arena, changes, "changed", "settings", NULL), "details", details);
    if (all.kind)
        diff_items(&all, changes);
    for (size_t i = 0; i < all.rebindings.count; i++) {
        const rebinding *next = &all.rebindings.items[i];
        node *change = add_change(arena, changes, "rebound", next->noun, next->name);
        diff_maps(arena, map_put(change, "details", list_new(arena)), "",
                  without_name(arena, next->before), without_name(arena, next->after));
    }
    return changes;
}

static void write_detail(writer *out, const node *detail)
{
    arena *arena = out->arena;
    const node *before = map_get(detail, "old");
    const node *after = map_get(detail, "new");
    const node *moved = map_get(detail, "moved");
    write_text(out, moved || (before && after) ? "    " : after ? "  + " : "  - ");
    write_backslashed(out, span_of_text(map_text(detail, "path", "")));
    write_text(out, ": ");
    if (moved)
        write_printf(out, "%s moved to place %lld", yaml_inline(arena, moved),
                     (long long)map_integer(detail, "place", 0));
    else if (before && after)
        write_printf(out, "%s -> %s", yaml_inline(arena, before), yaml_inline(arena, after));
    else
        write_text(out, yaml_inline(arena, after ? after : before));
    write_char(out, '\n');
}

static void write_name(writer *out, const char *lead, const char *name)
{
    write_printf(out, "%s\"", lead);
    write_backslashed(out, span_of_text(name));
    write_char(out, '"');
}

void diff_write(writer *out, const node *changes)
{
    EACH (change, changes) {
        const char *name = map_text(change, "name", NULL);
        const char *old_name = map_text(change, "old-name", NULL);
        write_printf(out, "%s %s", map_text(change, "change", ""), map_text(change, "kind", ""));
        if (old_name)
            write_name(out, " ", old_name);
        if (name)
            write_name(out, old_name ? " to " : " ", name);
        if (map_get(change, "place"))
            write_printf(out, " from place %lld to %lld",
                         (long long)map_integer(change, "old-place", 0),
                         (long long)map_integer(change, "place", 0));
        write_char(out, '\n');
        EACH (detail, map_get(change, "details"))
            write_detail(out, detail);
    }
}
