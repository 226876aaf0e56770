/* Decides which of several files' bindings take the place of others. */
#include "base/hash.h"
#include "formats/rules/rules.h"
#include "ops/items/joint_bindings.h"
#include "ops/items/route.h"

static bool has_id(const node *entry)
{
    const node *id = map_get(entry, "id");
    if (!id || id->kind == NODE_INTEGER)
        return node_integer(id, 0) != 0;
    for (size_t i = 0; i < id->size; i++)
        if (id->data[i])
            return true;
    return false;
}

/* Returns a hash of what Outlook goes by, whatever the name is, or 0 if there is no such value. */
static uint64_t target_of(arena *arena, const bound *member)
{
    uint64_t target = 0;
    if (member->table == BOUND_PERSON)
        target = route_hash(arena, member->entry);
    else if (has_id(member->entry))
        target = node_hash(member->entry) - node_hash_with_key(map_get(member->entry, "name"));
    return target ? hash_number(member->table, target) : 0;
}

/* What became of a binding in a later version of the file. */
typedef struct fate {
    const bound *successor; /* of one that was lost */
    const bound *original;  /* of one that is new beside an older one with its target */
} fate;

/* A binding, among those of one name and among those with one target. */
typedef struct candidate {
    const bound *member;
    struct turnover *by_name, *by_target;
    struct candidate *next_gained; /* with its target */
    bool is_taken;                 /* as a successor */
} candidate;

/* The bindings of one name, or with one target, that a file has lost and gained. */
typedef struct turnover {
    candidate *gained;  /* the first; those before it are taken */
    const bound *older; /* one that the base has */
    size_t lost_count, gained_count;
} turnover;

static void *group_of(lookup *groups, uint64_t key, size_t size)
{
    void *group = lookup_get(groups, span_of(&key, sizeof key));
    if (!group)
        group = *lookup_place(groups, arena_bytes(groups->arena, span_of(&key, sizeof key))) =
            arena_zeroed(groups->arena, 1, size);
    return group;
}

static turnover *count_in(lookup *groups, uint64_t key, candidate *added, size_t file)
{
    turnover *change = group_of(groups, key, sizeof *change);
    if (added->member->used_by[0]) {
        change->older = added->member;
        change->lost_count += !added->member->used_by[file];
    } else {
        change->gained = added;
        change->gained_count++;
    }
    return change;
}

/* The list is filled from its end, so that each group has its first member first. */
static candidate *candidates_in(const joint_bindings *joint, size_t file)
{
    lookup names = lookup_in(joint->scratch);
    lookup targets = lookup_in(joint->scratch);
    candidate *all = NEW_ARRAY(joint->scratch, candidate, joint->all.count);
    for (size_t i = joint->all.count; i-- > 0;) {
        const bound *member = all[i].member = joint->all.items[i];
        if (member->table == BOUND_STORE || !(member->used_by[0] || member->used_by[file]))
            continue;
        all[i].by_name = count_in(&names, hash_text(member->table, member->label), &all[i], file);
        uint64_t target = target_of(joint->scratch, member);
        if (!target)
            continue;
        all[i].next_gained = ((turnover *)group_of(&targets, target, sizeof(turnover)))->gained;
        all[i].by_target = count_in(&targets, target, &all[i], file);
    }
    return all;
}

/* A lost binding is followed by a new one with its target. Failing that, it is followed by a new
 * one of its name, if the file lost exactly one of that name and gained exactly one. */
static candidate *successor_of(const candidate *lost)
{
    const turnover *name = lost->by_name;
    candidate *namesake = name->lost_count == 1 && name->gained_count == 1 ? name->gained : NULL;
    turnover *target = lost->by_target;
    if (!target || !target->gained || (namesake && namesake->by_target == target))
        return namesake;
    while (target->gained->is_taken && target->gained->next_gained)
        target->gained = target->gained->next_gained;
    return target->gained;
}

static fate *fates_in(const joint_bindings *joint, size_t file)
{
    size_t count = joint->all.count;
    candidate *all = candidates_in(joint, file);
    fate *fates = NEW_ARRAY(joint->arena, fate, count);
    /* The base's bindings come first, so each successor is taken before its own turn. */
    for (size_t i = 0; i < count; i++) {
        const bound *member = all[i].member;
        bool is_lost = all[i].by_name && member->used_by[0] && !member->used_by[file];
        candidate *next = is_lost ? successor_of(&all[i]) : NULL;
        if (next) {
            fates[i].successor = next->member;
            next->is_taken |= next->by_target == all[i].by_target;
        } else if (!member->used_by[0] && all[i].by_target && !all[i].is_taken) {
            fates[i].original = all[i].by_target->older;
        }
    }
    arena_free(joint->scratch);
    return fates;
}

static rebinding rebinding_of(rebinding_kind kind, const bound *before, const bound *after)
{
    return (rebinding){kind,          binding_kinds[before->table].noun,
                       before->label, after->label,
                       before->entry, after->entry};
}

rebinding_vector joint_bindings_follow(joint_bindings *joint)
{
    rebinding_vector followed = VECTOR_IN(joint->arena);
    const fate *ours = fates_in(joint, 1);
    const fate *theirs = fates_in(joint, 2);
    for (size_t i = 0; i < joint->all.count; i++, ours++, theirs++) {
        bound *member = joint->all.items[i];
        if (ours->original && !text_equal(ours->original->label, member->label))
            *PUSH(&followed) = rebinding_of(NAME_ADDED, ours->original, member);
        /* If the sides replaced it differently, neither is followed, and each rule that uses it
         * gets a conflict. */
        if (ours->successor && theirs->successor && ours->successor != theirs->successor)
            continue;
        const bound *next = member->successor =
            ours->successor ? ours->successor : theirs->successor;
        if (next)
            *PUSH(&followed) =
                rebinding_of(text_equal(member->label, next->label) ? NAME_REBOUND : NAME_REPLACED,
                             member, next);
    }
    return followed;
}

static bool is_unbound(arena *arena, const bound *member)
{
    if (member->table != BOUND_PERSON)
        return !has_id(member->entry);
    return !person_parse(arena, member->entry->key, member->entry).address &&
           !route_of(arena, member->entry);
}

/* A person without an address is known by the name alone. */
static uint64_t name_hash(arena *arena, const bound *member)
{
    const char *name = member->table == BOUND_PERSON
                           ? person_parse(arena, member->entry->key, member->entry).name
                           : NULL;
    return hash_text(member->table, name ? name : member->label);
}

/* Whether `candidate` has all that the unbound entry does say, such as its store. */
static bool agrees_with(arena *arena, const bound *unbound, const bound *candidate)
{
    EACH (detail, unbound->table == BOUND_PERSON ? NULL : unbound->entry)
        if (!text_equal(detail->key, "name") && !text_equal(detail->key, "id") &&
            !node_equal(arena, detail, map_get(candidate->entry, detail->key)))
            return false;
    return true;
}

typedef struct namesakes {
    const bound *last;
    size_t count;
} namesakes;

rebinding_vector joint_bindings_complete(joint_bindings *joint)
{
    arena *scratch = joint->scratch;
    rebinding_vector completed = VECTOR_IN(joint->arena);
    lookup names = lookup_in(scratch);
    for (size_t i = 0; i < joint->all.count; i++) {
        const bound *member = joint->all.items[i];
        if (is_unbound(scratch, member))
            continue;
        namesakes *known = group_of(&names, name_hash(scratch, member), sizeof *known);
        *known = (namesakes){member, known->count + 1};
    }
    for (size_t i = 0; i < joint->all.count; i++) {
        bound *member = joint->all.items[i];
        if (!is_unbound(scratch, member))
            continue;
        const namesakes *known = group_of(&names, name_hash(scratch, member), sizeof *known);
        if (known->count == 1 && agrees_with(scratch, member, known->last))
            member->successor = known->last;
        if (member->successor || known->count > 1)
            *PUSH(&completed) =
                rebinding_of(member->successor ? NAME_BOUND : NAME_AMBIGUOUS, member, known->last);
    }
    arena_free(scratch);
    return completed;
}
