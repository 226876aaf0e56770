#include "ops/alignment.h"

typedef struct row {
    aligned item;
    bool moved_by_us, placed_by_them;
    const list_item *our_predecessor; /* the nearest earlier item in all three lists, in the base */
    struct row *run_end;              /* the last of the items that only we have right after it */
} row;

static item_list additions(arena *arena, item_list side, const pairing *pairs, size_t *indexes)
{
    item_list added = {NEW_ARRAY(arena, list_item, side.count), 0};
    for (size_t i = 0; i < side.count; i++) {
        if (pairs->old_of[i] == UNPAIRED) {
            indexes[added.count] = i;
            added.items[added.count++] = side.items[i];
        }
    }
    return added;
}

/* Returns, for each of their items, the index of the same item in our list, or UNPAIRED. */
static size_t *counterparts(arena *arena, item_list ours, const pairing *to_ours, item_list theirs,
                            const pairing *to_theirs, pairing_rule rule)
{
    size_t *our_indexes = NEW_ARRAY(arena, size_t, ours.count);
    size_t *their_indexes = NEW_ARRAY(arena, size_t, theirs.count);
    item_list our_new = additions(arena, ours, to_ours, our_indexes);
    item_list their_new = additions(arena, theirs, to_theirs, their_indexes);
    pairing both =
        pair_items(arena, our_new, their_new, rule == PAIR_BY_ALIAS_FIRST ? rule : PAIR_BY_NAME);
    size_t *ours_of = NEW_ARRAY(arena, size_t, theirs.count);
    for (size_t i = 0; i < theirs.count; i++)
        ours_of[i] =
            to_theirs->old_of[i] == UNPAIRED ? UNPAIRED : to_ours->new_of[to_theirs->old_of[i]];
    for (size_t i = 0; i < their_new.count; i++)
        if (both.old_of[i] != UNPAIRED)
            ours_of[their_indexes[i]] = our_indexes[both.old_of[i]];
    return ours_of;
}

static aligned *insert_after(aligned *place, aligned *added)
{
    added->next = place->next;
    place->next = added;
    return added;
}

static row *our_rows(arena *arena, item_list base, item_list ours, const pairing *to_ours,
                     const pairing *to_theirs)
{
    row *rows = NEW_ARRAY(arena, row, ours.count);
    const list_item *predecessor = NULL;
    for (size_t i = 0; i < ours.count; i++) {
        size_t was = to_ours->old_of[i];
        rows[i] = (row){{was == UNPAIRED ? NULL : &base.items[was], &ours.items[i]},
                        .moved_by_us = to_ours->moved[i],
                        .our_predecessor = predecessor};
        if (was != UNPAIRED && to_theirs->new_of[was] != UNPAIRED)
            predecessor = &base.items[was];
    }
    return rows;
}

/* Chains the rows that stay where we have them. */
static void chain_ours(row *start, row *rows, size_t count)
{
    aligned *last = &start->item;
    row *anchor = start->run_end = start;
    for (size_t i = 0; i < count; i++) {
        if (rows[i].placed_by_them)
            continue;
        last = insert_after(last, &rows[i].item);
        if (rows[i].item.theirs)
            anchor = &rows[i];
        anchor->run_end = &rows[i];
    }
}

/* Decides the order when both sides moved an item to the same place. Returns `place`, advanced past
 * each item that we moved there and that stays ahead of `moved`. Ours stays ahead if our list has
 * it ahead, unless only we changed the order of the two. */
static aligned *past_our_moves(aligned *place, const aligned *moved)
{
    while (place->next && place->next->ours) {
        row *next = (row *)place->next;
        if (!next->moved_by_us || !next->item.theirs || next->item.ours > moved->ours ||
            (next->item.base < moved->base && next->item.theirs > moved->theirs))
            break;
        place = &next->run_end->item;
    }
    return place;
}

aligned *align_lists(arena *arena, item_list base, item_list ours, item_list theirs,
                     pairing_rule rule)
{
    pairing to_ours = pair_items(arena, base, ours, rule);
    pairing to_theirs = pair_items(arena, base, theirs, rule);
    const size_t *ours_of = counterparts(arena, ours, &to_ours, theirs, &to_theirs, rule);
    row *rows = our_rows(arena, base, ours, &to_ours, &to_theirs);
    for (size_t i = 0; i < theirs.count; i++) {
        if (ours_of[i] != UNPAIRED) {
            rows[ours_of[i]].item.theirs = &theirs.items[i];
            rows[ours_of[i]].placed_by_them = to_theirs.moved[i] && !rows[ours_of[i]].moved_by_us;
        }
    }
    row start = {0};
    chain_ours(&start, rows, ours.count);

    /* Each item that they added or moved goes after its nearest predecessor that we did not
     * move. */
    aligned *place = &start.run_end->item;
    const list_item *predecessor = NULL;
    for (size_t i = 0; i < theirs.count; i++) {
        if (ours_of[i] == UNPAIRED) {
            size_t was = to_theirs.old_of[i];
            place = insert_after(place, NEW(arena, aligned));
            place->base = was == UNPAIRED ? NULL : &base.items[was];
            place->theirs = &theirs.items[i];
            continue;
        }
        row *own = &rows[ours_of[i]];
        if (own->placed_by_them)
            place = insert_after(past_our_moves(place, &own->item), &own->item);
        else if (!own->moved_by_us)
            place = &own->run_end->item;
        else if (to_theirs.moved[i])
            own->item.moved_apart = own->our_predecessor != predecessor;
        predecessor = own->item.base ? own->item.base : predecessor;
    }
    for (size_t i = 0; i < base.count; i++)
        if (to_ours.new_of[i] == UNPAIRED && to_theirs.new_of[i] == UNPAIRED)
            insert_after(&start.item, NEW(arena, aligned))->base = &base.items[i];
    return start.item.next;
}
