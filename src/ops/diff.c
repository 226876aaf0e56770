#include "ops/diff.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "ops/items/item_kind.h"
#include "ops/items/route.h"
#include "text/yaml_text.h"

const char *path_join(arena *arena, const char *path, const char *step)
{
    if (!step)
        return path;
    return *path ? arena_printf(arena, "%s > %s", path, step) : step;
}

/* The details of one change, while they are collected. */
typedef struct differ {
    arena *arena, *scratch;
    node *details;
} differ;

static void diff_values(const differ *state, const char *path, const node *before,
                        const node *after);

static node *add_detail(const differ *state, const char *path, const node *before,
                        const node *after)
{
    arena *arena = state->arena;
    node *detail = list_add(state->details, map_new(arena));
    map_put_text(arena, detail, "path", arena_text(arena, span_of_text(path)));
    map_put(detail, "old", node_alias(arena, before));
    map_put(detail, "new", node_alias(arena, after));
    return detail;
}

static void diff_maps(const differ *state, const char *path, const node *before, const node *after)
{
    arena *scratch = state->scratch;
    lookup old_keys = map_lookup(scratch, before);
    lookup new_keys = map_lookup(scratch, after);
    EACH (child, before)
        diff_values(state, path_join(scratch, path, child->key), child,
                    lookup_get_text(&new_keys, child->key));
    EACH (child, after)
        if (!lookup_get_text(&old_keys, child->key))
            diff_values(state, path_join(scratch, path, child->key), NULL, child);
}

static void diff_lists(const differ *state, const char *path, const node *before, const node *after)
{
    arena *arena = state->arena;
    struct arena *scratch = state->scratch;
    item_list old_members = list_members(scratch, before);
    item_list new_members = list_members(scratch, after);
    pairing pairs = pair_items(scratch, old_members, new_members, PAIR_BY_NAME);
    for (size_t i = 0; i < old_members.count; i++)
        if (pairs.new_of[i] == UNPAIRED)
            add_detail(state, path, old_members.items[i].value, NULL);
    for (size_t i = 0; i < new_members.count; i++) {
        const node *member = new_members.items[i].value;
        if (pairs.old_of[i] == UNPAIRED) {
            add_detail(state, path, NULL, member);
            continue;
        }
        const char *label = member_label(arena, member);
        diff_values(state, member->count > 1 ? path_join(scratch, path, label) : path,
                    old_members.items[pairs.old_of[i]].value, member);
        if (pairs.moved[i]) {
            node *detail = add_detail(state, path, NULL, NULL);
            map_put(detail, "moved", label ? text_new(arena, label) : node_alias(arena, member));
            map_put_integer(arena, detail, "place", (int64_t)i + 1);
        }
    }
}

/* Adds a detail for each difference. `before` or `after` may be NULL. */
static void diff_values(const differ *state, const char *path, const node *before,
                        const node *after)
{
    if (node_equal(state->scratch, before, after))
        return;
    size_t found = state->details->count;
    if (node_is(before, NODE_MAP) && node_is(after, NODE_MAP))
        diff_maps(state, path, before, after);
    else if ((!before || before->kind == NODE_LIST) && (!after || after->kind == NODE_LIST))
        diff_lists(state, path, before, after);
    if (state->details->count == found)
        add_detail(state, path, before, after);
}

/* The details share the two maps' values. */
static node *details_of(const collections *all, const node *before, const node *after)
{
    differ state = {all->arena, all->scratch, list_new(all->arena)};
    diff_maps(&state, "", before, after);
    arena_reset(all->scratch);
    return state.details;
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

/* Returns a map in scratch memory that shares all of the value's keys but one. */
static node *without_key(const collections *all, const node *value, const char *key)
{
    node *rest = map_new(all->scratch);
    EACH (child, value)
        if (!text_equal(child->key, key))
            list_add(rest, node_alias(all->scratch, child));
    return rest;
}

/* The item without its name, whose change is reported apart. */
static node *shown_part(const collections *all, const node *value)
{
    node *rest = without_key(all, value, all->kind->name_key);
    if (all->kind->show_defaults)
        all->kind->show_defaults(all->scratch, rest);
    return rest;
}

static void diff_item(const collections *all, node *changes, const node *before, const node *after)
{
    arena *arena = all->arena;
    const item_kind *kind = all->kind;
    const char *name = kind->name(after ? after : before);
    if (!before || !after) {
        node *rest = without_key(all, after ? after : before, kind->name_key);
        map_put_filled(add_change(arena, changes, after ? "added" : "removed", kind->noun, name),
                       "details", details_of(all, before ? rest : NULL, after ? rest : NULL));
        return;
    }
    node *first = NULL;
    if (!node_equal(arena, map_get(before, kind->name_key), map_get(after, kind->name_key))) {
        first = add_change(arena, changes, "renamed", kind->noun, name);
        map_put_text(arena, first, "old-name", kind->name(before));
    }
    node *details = details_of(all, shown_part(all, before), shown_part(all, after));
    if (details->count)
        map_put(add_change(arena, changes, "changed", kind->noun, name), "details", details);
    const char *route =
        kind->outlived_route ? kind->outlived_route(all->scratch, before, after) : NULL;
    if (route)
        map_put_text(arena, first ? first : changes->last, "same-recipient",
                     arena_text(arena, span_of_text(route)));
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

static node *without_name(const collections *all, const node *entry)
{
    node *rest = without_key(all, entry, "name");
    map_remove(rest, "address");
    return rest;
}

static void diff_binding(const collections *all, node *changes, const rebinding *binding)
{
    static const char *const verbs[] = {
        [NAME_REBOUND] = "rebound", [NAME_REPLACED] = "renamed", [NAME_ADDED] = "added"};
    arena *arena = all->arena;
    node *change = add_change(arena, changes, verbs[binding->kind], binding->noun, binding->name);
    node *before = without_name(all, binding->before);
    node *after = without_name(all, binding->after);
    if (binding->kind == NAME_REBOUND) {
        map_put(change, "details", details_of(all, before, after));
        return;
    }
    map_put_text(arena, change, binding->kind == NAME_ADDED ? "same-as" : "old-name",
                 binding->old_name);
    map_put_text(arena, change, "same-recipient", route_of(arena, binding->after));
    map_remove(before, "bound-to");
    map_remove(after, "bound-to");
    map_put_filled(change, "details", details_of(all, before, after));
}

// NOLINTNEXTLINE(misc-no-recursion): the documents in a message hold no further ones
static void add_changes(arena *arena, node *changes, const format *format, node *const documents[2])
{
    for (size_t i = 0; item_kind_at(i); i++) {
        const item_kind *kind = item_kind_at(i);
        node *const inner[] = {item_kind_inside(kind, format, documents[0]),
                               item_kind_inside(kind, format, documents[1])};
        if (!inner[0] || !inner[1])
            continue;
        map_remove(documents[0], inner[0]->key);
        map_remove(documents[1], inner[1]->key);
        add_changes(arena, changes, kind->format, inner);
    }
    collections all = collections_open(arena, format, documents, 2, true);
    map_remove(all.files[0].head, "codepage");
    map_remove(all.files[1].head, "codepage");
    node *details = details_of(&all, all.files[0].head, all.files[1].head);
    if (details->count)
        map_put(add_change(arena, changes, "changed", "settings", NULL), "details", details);
    if (all.kind)
        diff_items(&all, changes);
    for (size_t i = 0; i < all.rebindings.count; i++)
        diff_binding(&all, changes, &all.rebindings.items[i]);
}

node *diff_documents(arena *arena, const format *format, node *const documents[2])
{
    node *changes = list_new(arena);
    add_changes(arena, changes, format, documents);
    return changes;
}

// NOLINTNEXTLINE(misc-no-recursion)
static uint64_t meaning_hash(const format *format, const node *document)
{
    const item_kind *kind = item_kind_of(format);
    uint64_t hash = 0;
    EACH (part, document) {
        const item_kind *inner = item_kind_of(format_named(part->key));
        if (kind && kind->order == ORDER_IS_DERIVED && text_equal(part->key, kind->key)) {
            EACH (item, part)
                hash += hash_number(0, node_hash(item));
        } else if (inner && item_kind_inside(inner, format, document)) {
            hash += hash_text(meaning_hash(inner->format, part), part->key);
        } else if (!text_equal(part->key, "exact") && !text_equal(part->key, "codepage")) {
            hash += node_hash_with_key(part);
        }
    }
    return hash;
}

bool documents_mean_the_same(const format *format, const node *a, const node *b)
{
    return meaning_hash(format, a) == meaning_hash(format, b);
}

static void write_detail(writer *out, arena *arena, const node *detail)
{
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
    arena *scratch = arena_child(out->arena);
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
        if (map_get(change, "same-as"))
            write_name(out, ", which is the same as ", map_text(change, "same-as", ""));
        if (map_get(change, "same-recipient")) {
            write_text(out, "\n    the recipient is the same: mail still goes to ");
            write_backslashed(out, span_of_text(map_text(change, "same-recipient", "")));
        }
        write_char(out, '\n');
        EACH (detail, map_get(change, "details"))
            write_detail(out, scratch, detail);
        arena_reset(scratch);
    }
}
