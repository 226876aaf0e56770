#include "formats/xml/order.h"

#include <stdlib.h>

#define UNRANKED SIZE_MAX

typedef struct ranked {
    xml_node *item;
    size_t rank, index;
} ranked;

node *xml_split_order(arena *arena, const char *names)
{
    node *order = names ? list_new(arena) : NULL;
    while (names && *(names += strspn(names, XML_SPACE))) {
        size_t size = strcspn(names, XML_SPACE);
        list_add(order, text_new(arena, arena_text(arena, span_of(names, size))));
        names += size;
    }
    return order;
}

/* Maps each identity to its index in `order`. A repeated identity is left UNRANKED, because the
 * records of those nodes have a `place`. */
static lookup rank_identities(arena *arena, const node *order)
{
    lookup ranks = lookup_in(arena);
    size_t *rank = NEW_ARRAY(arena, size_t, node_count(order));
    size_t index = 0;
    EACH (identity, order) {
        void **place = lookup_place_text(&ranks, node_text(identity, ""));
        rank[index] = *place ? UNRANKED : index;
        *place = &rank[index++];
    }
    return ranks;
}

static void rank_unlisted(ranked *items, size_t count, xml_sequence sequence)
{
    size_t rank = UNRANKED;
    for (size_t i = 0; i < count && rank == UNRANKED; i++)
        if (items[i].item->sequence == sequence)
            rank = items[i].rank;
    for (size_t i = 0; i < count; i++)
        if (items[i].item->sequence == sequence)
            rank = items[i].rank = items[i].rank == UNRANKED ? rank : items[i].rank;
}

static int compare_ranks(const void *left, const void *right)
{
    const ranked *a = left;
    const ranked *b = right;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

/* The order in the text overrides the recorded one: the positions that a sequence occupies are
 * refilled with its nodes in the text's order. */
static void restore_sequence(xml_node **arranged, const xml_list *built, xml_sequence sequence)
{
    EACH_XML (item, *built) {
        if (item->sequence != sequence)
            continue;
        while (*arranged && (*arranged)->sequence != sequence)
            arranged++;
        if (*arranged)
            *arranged++ = item;
    }
}

xml_node **xml_arrange(arena *arena, const xml_list *built, const node *order)
{
    xml_node **arranged = arena_zeroed(arena, built->count + 1, sizeof(void *));
    size_t count = 0;
    if (!order) {
        EACH_XML (item, *built)
            if (!item->is_hidden)
                arranged[count++] = item;
        return arranged;
    }
    lookup ranks = rank_identities(arena, order);
    ranked *items = NEW_ARRAY(arena, ranked, built->count + 1);
    EACH_XML (item, *built) {
        const size_t *listed = lookup_get_text(&ranks, item->identity);
        if (!listed && item->is_default)
            continue;
        int64_t place = map_integer(item->record, "place", -1);
        items[count] = (ranked){item,
                                place >= 0 ? (size_t)place
                                : listed   ? *listed
                                           : UNRANKED,
                                count};
        count++;
    }
    rank_unlisted(items, count, XML_ITEMS);
    rank_unlisted(items, count, XML_CONTENT);
    qsort(items, count, sizeof *items, compare_ranks);
    for (size_t i = 0; i < count; i++)
        arranged[i] = items[i].item;
    restore_sequence(arranged, built, XML_ITEMS);
    restore_sequence(arranged, built, XML_CONTENT);
    return arranged;
}
