/* Makes the placement of a file that has no usable recorded one. */
#include "base/unicode.h"
#include "formats/compound/placement.h"

#include <stdlib.h>

static void list_children(job *job, placed_entry_vector *list, size_t parent)
{
    size_t first = list->count;
    for (const compound_entry *child = list->items[parent].entry->first; child;
         child = child->next) {
        writer name = writer_in(job->arena);
        write_utf16(&name, child->name);
        if (name.size / 2 > LONGEST_NAME || strstr(child->name, "{U+0000}"))
            job_report(
                job, SEVERITY_ERROR, child->place ? child->place->key_at : NOWHERE,
                "a stream's or storage's name has at most 31 characters, and no NUL; change '%s'",
                text_excerpt(job->arena, child->name));
        *PUSH(list) = (placed_entry){child, writer_bytes(&name), parent};
    }
    placed_entry *entries = list->items;
    size_t count = list->count - first;
    qsort(entries + first, count, sizeof *entries, compare_siblings);
    entries[parent].first_child = first;
    entries[parent].child_count = count;
    for (size_t i = first + 1; i < first + count; i++) {
        const node *place =
            entries[i].entry->place ? entries[i].entry->place : entries[i - 1].entry->place;
        if (compare_siblings(&entries[i - 1], &entries[i]) == 0)
            job_report(
                job, SEVERITY_ERROR, place ? place->key_at : NOWHERE,
                "'%s' stands twice in one storage, where letter case does not count; rename one",
                text_excerpt(job->arena, entries[i].entry->name));
    }
}

bool placement_list_entries(job *job, const compound_entry *root, compound_placement *placement)
{
    job_state mark = job_mark(job);
    placed_entry_vector list = VECTOR_IN(job->arena);
    *PUSH(&list) = (placed_entry){root};
    for (size_t i = 0; i < list.count; i++)
        list_children(job, &list, i);
    placement->entries = list.items;
    placement->count = list.count;
    size_t depth = 0;
    for (size_t i = placement->count - 1; i > 0; i = placement->entries[i].parent)
        depth++;
    if (depth > MAX_STORAGE_DEPTH)
        node_error(job, placement->entries[placement->count - 1].entry->place,
                   "storages are nested deeper than the limit of 48");
    return !job_failed_since(job, mark);
}

/* Links sorted siblings into a balanced tree and returns its root. Colouring only the last,
 * incomplete level red makes it a valid red-black tree. */
static uint32_t link_siblings(placed_entry *entries, size_t first, size_t count,
                              unsigned black_levels)
{
    if (count == 0)
        return NO_ENTRY;
    size_t middle = first + count / 2;
    unsigned below = black_levels ? black_levels - 1 : 0;
    entries[middle].is_red = black_levels == 0;
    entries[middle].left = link_siblings(entries, first, count / 2, below);
    entries[middle].right = link_siblings(entries, middle + 1, count - count / 2 - 1, below);
    return (uint32_t)middle;
}

static void plan_directory(compound_placement *placement)
{
    placed_entry *entries = placement->entries;
    entries[0].left = entries[0].right = NO_ENTRY;
    entries[0].is_red = false;
    for (size_t i = 0; i < placement->count; i++) {
        unsigned full_levels = 0;
        while (((size_t)2 << full_levels) - 1 <= entries[i].child_count)
            full_levels++;
        entries[i].slot = (uint32_t)i;
        entries[i].child =
            link_siblings(entries, entries[i].first_child, entries[i].child_count, full_levels);
    }
}

static chain take_run(arena *arena, size_t *next, size_t count)
{
    chain run = {NEW_ARRAY(arena, uint32_t, count), count};
    for (size_t i = 0; i < count; i++)
        run.sectors[i] = (uint32_t)(*next)++;
    return run;
}

void placement_plan(arena *arena, compound_placement *placement)
{
    unsigned shift = placement->shift;
    plan_directory(placement);
    size_t minis = 0;
    size_t stream_sectors = 0;
    for (size_t i = 0; i < placement->count; i++) {
        const compound_entry *entry = placement->entries[i].entry;
        if (is_small(entry))
            placement->entries[i].data =
                take_run(arena, &minis, units_for(entry->data.size, MINI_SHIFT));
        else
            stream_sectors += units_for(entry->data.size, shift);
    }
    size_t directory = units_for(placement->count * ENTRY_SIZE, shift);
    size_t mini_fat = units_for(minis * 4, shift);
    size_t mini_stream = units_for(minis << MINI_SHIFT, shift);
    size_t per_sector = ((size_t)1 << shift) / 4;
    size_t fat = 0;
    size_t difat = 0;
    while (fat * per_sector < fat + difat + directory + mini_fat + mini_stream + stream_sectors)
        difat += ++fat > HEADER_DIFAT_COUNT + difat * (per_sector - 1);

    size_t next = 0;
    placement->fat = take_run(arena, &next, fat);
    placement->difat = take_run(arena, &next, difat);
    placement->directory = take_run(arena, &next, directory);
    placement->mini_fat = take_run(arena, &next, mini_fat);
    placement->mini_stream = take_run(arena, &next, mini_stream);
    for (size_t i = 0; i < placement->count; i++) {
        const compound_entry *entry = placement->entries[i].entry;
        if (!is_small(entry))
            placement->entries[i].data = take_run(arena, &next, units_for(entry->data.size, shift));
    }
    placement->mini_size = (uint32_t)(minis << MINI_SHIFT);
    placement->file_size = (next + 1) << shift;
}
