/* What MS-CFB requires of the names in a storage. */
#include "base/unicode.h"
#include "base/upper_case.h"
#include "formats/compound/placement.h"

static void report_name(review *review, const compound_entry *entry, const char *topic,
                        const char *fault)
{
    arena *arena = review->job->arena;
    node key = {.at = entry->place ? entry->place->key_at : NOWHERE};
    review_report(review, (flaw){&key, topic, text_new(arena, entry->name)}, "'%s' %s",
                  text_excerpt(arena, entry->name), fault);
}

/* Whether a reader that knows every capital letter would expect `later` first. */
static bool is_out_of_order(span earlier, span later)
{
    for (size_t at = 0; earlier.size == later.size && at < later.size; at += 2) {
        uint32_t a = upper_case(load_u16(earlier.data + at));
        uint32_t b = upper_case(load_u16(later.data + at));
        if (a != b)
            return a > b;
    }
    return false;
}

static void review_siblings(review *review, const placed_entry *siblings, size_t count,
                            bool is_planned)
{
    arena *arena = review->job->arena;
    bool all_ascii = true;
    for (size_t i = 0; i < count; i++) {
        const char *name = siblings[i].entry->name;
        all_ascii &= is_ascii(span_of_text(name));
        if (!*name || strpbrk(name, "/\\:!"))
            report_name(review, siblings[i].entry, "name",
                        "is no name for a stream or storage, which cannot be empty or hold / \\ : "
                        "or !; rename it");
    }
    lookup seen = lookup_in(arena);
    for (size_t i = 0; !all_ascii && i < count; i++) {
        const compound_entry *entry = siblings[i].entry;
        if (!lookup_add(&seen, span_of_text(text_upper_case(arena, entry->name))))
            report_name(
                review, entry, "twice",
                "stands twice in one storage, where letter case does not count; rename one");
        else if (is_planned && i && is_out_of_order(siblings[i - 1].name, siblings[i].name))
            report_name(review, entry, "order",
                        "is not sorted as Windows sorts these letters, so it may not be found; "
                        "write the names in this storage in capitals");
    }
}

void placement_review(review *review, const compound_placement *placement, bool is_planned)
{
    for (size_t i = 0; i < placement->count; i++)
        review_siblings(review, placement->entries + placement->entries[i].first_child,
                        placement->entries[i].child_count, is_planned);
}
