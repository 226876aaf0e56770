#include "ops/merge_values.h"

#include "ops/alignment.h"
#include "ops/diff.h"

static node *disagree(value_merger *merger, const char *path, const node *ours, const node *theirs)
{
    *PUSH(&merger->clashes) = (clash){path, ours, theirs};
    return node_copy(merger->clashes.arena, ours ? ours : theirs);
}

static node *merge_maps(value_merger *merger, const char *path, const node *base, const node *ours,
                        const node *theirs)
{
    arena *arena = merger->clashes.arena;
    lookup base_keys = map_lookup(arena, base);
    lookup our_keys = map_lookup(arena, ours);
    lookup their_keys = map_lookup(arena, theirs);
    node *merged = map_new(arena);
    EACH (child, ours)
        map_put(merged, child->key,
                merge_values(merger, path_join(arena, path, child->key),
                             lookup_get_text(&base_keys, child->key), child,
                             lookup_get_text(&their_keys, child->key)));
    EACH (child, theirs)
        if (!lookup_get_text(&our_keys, child->key))
            map_put(merged, child->key,
                    merge_values(merger, path_join(arena, path, child->key),
                                 lookup_get_text(&base_keys, child->key), NULL, child));
    return merged;
}

static const node *value_of(const list_item *item)
{
    return item ? item->value : NULL;
}

/* Whether both sides removed the same member, and each added a different one. */
static bool replaced_differently(const aligned *rows)
{
    bool both_removed = false;
    bool we_added = false;
    bool they_added = false;
    for (; rows; rows = rows->next) {
        both_removed |= !rows->ours && !rows->theirs;
        we_added |= !rows->base && !rows->theirs;
        they_added |= !rows->base && !rows->ours;
    }
    return both_removed && we_added && they_added;
}

static bool both_added_exclusive(const value_merger *merger, const char *path, const aligned *rows)
{
    bool we_did = false;
    bool they_did = false;
    for (; rows && merger->is_exclusive; rows = rows->next) {
        we_did |= !rows->base && !rows->theirs && merger->is_exclusive(path, rows->ours->value);
        they_did |= !rows->base && !rows->ours && merger->is_exclusive(path, rows->theirs->value);
    }
    return we_did && they_did;
}

static node *merge_lists(value_merger *merger, const char *path, const node *base, const node *ours,
                         const node *theirs)
{
    arena *arena = merger->clashes.arena;
    const aligned *rows = align_lists(arena, list_members(arena, base), list_members(arena, ours),
                                      list_members(arena, theirs), PAIR_BY_NAME);
    if (replaced_differently(rows) || both_added_exclusive(merger, path, rows))
        return disagree(merger, path, ours, theirs);
    node *merged = list_new(arena);
    for (const aligned *row = rows; row; row = row->next) {
        const node *member = value_of(row->ours ? row->ours : row->theirs);
        const char *label = node_count(member) > 1 ? member_label(arena, member) : NULL;
        list_add(merged, merge_values(merger, path_join(arena, path, label), value_of(row->base),
                                      value_of(row->ours), value_of(row->theirs)));
    }
    /* An empty list is a conflict if neither side has one. It could mean, for example, a rule with
     * no condition at all. */
    if (!merged->count && node_count(ours) && node_count(theirs))
        return disagree(merger, path, ours, theirs);
    return merged->count || (ours && theirs) ? merged : NULL;
}

/* Whether the value can be merged part by part. A NODE_WHOLE cannot, and neither can a list of
 * numbers, booleans or bytes, whose members mean nothing on their own. */
static bool is_divisible(const node *value, node_kind kind)
{
    if (!value)
        return true;
    const node *first = node_first(value);
    if (kind == NODE_LIST && first && first->kind != NODE_TEXT && first->kind < NODE_LIST)
        return false;
    return value->kind == kind && !(value->flags & NODE_WHOLE);
}

static bool all_divisible(const node *base, const node *ours, const node *theirs, node_kind kind)
{
    return is_divisible(base, kind) && is_divisible(ours, kind) && is_divisible(theirs, kind);
}

node *merge_values(value_merger *merger, const char *path, const node *base, const node *ours,
                   const node *theirs)
{
    arena *arena = merger->clashes.arena;
    if (node_equal(arena, base, theirs) || node_equal(arena, ours, theirs))
        return node_copy(arena, ours);
    if (node_equal(arena, base, ours))
        return node_copy(arena, theirs);
    if (ours && theirs && all_divisible(base, ours, theirs, NODE_MAP))
        return merge_maps(merger, path, base, ours, theirs);
    if (all_divisible(base, ours, theirs, NODE_LIST))
        return merge_lists(merger, path, base, ours, theirs);
    return disagree(merger, path, ours, theirs);
}
