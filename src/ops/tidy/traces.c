/* Sees to it that a removed entry leaves nothing behind. Junk is what Outlook had in memory, so
 * that of any other entry can hold a few letters of the removed one. */
#include "base/unicode.h"
#include "ops/tidy/entry_steps.h"

/* The fewest bytes that count as a scrap: four letters, or three in UTF-16. */
enum {
    NARROW_SCRAP = 4,
    WIDE_SCRAP = 6
};

static span in_lower_case(arena *arena, span bytes)
{
    /* Junk is stored without the zeros at its end, and one may belong to its last letter. */
    uint8_t *lower = arena_zeroed(arena, bytes.size + 1, 1);
    for (size_t i = 0; i < bytes.size; i++)
        lower[i] = (uint8_t)ascii_lower((char)bytes.data[i]);
    return span_of(lower, bytes.size);
}

static void add_scraps(lookup *scraps, span text, size_t size)
{
    span lower = in_lower_case(scraps->arena, text);
    for (size_t at = 0; at + size <= lower.size; at++)
        lookup_add(scraps, span_of(lower.data + at, size));
}

static lookup scraps_of(arena *arena, const node *removed)
{
    lookup scraps = lookup_in(arena);
    writer wide = writer_in(arena);
    EACH (entry, removed) {
        const char *texts[] = {smtp_address_of(entry), map_text(entry, "name", NULL),
                               map_text(entry, "exchange", NULL),
                               map_text(entry, "other-address", NULL)};
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            if (!texts[i])
                continue;
            wide.size = 0;
            write_utf16(&wide, texts[i]);
            add_scraps(&scraps, span_of_text(texts[i]), NARROW_SCRAP);
            add_scraps(&scraps, writer_bytes(&wide), WIDE_SCRAP);
        }
    }
    return scraps;
}

static bool holds_scrap(const lookup *scraps, span junk)
{
    span lower = in_lower_case(scraps->arena, junk);
    for (size_t at = 0; at + NARROW_SCRAP <= lower.size; at++)
        if (lookup_get(scraps, span_of(lower.data + at, NARROW_SCRAP)) ||
            (at + WIDE_SCRAP <= lower.size + 1 &&
             lookup_get(scraps, span_of(lower.data + at, WIDE_SCRAP))))
            return true;
    return false;
}

static void note_address(tidying *tidying, const node *entry, bool is_removed)
{
    const char *address = smtp_address_of(entry);
    char *lower = address ? arena_lower(tidying->job->arena, address) : NULL;
    if (lower)
        *lookup_place_text(&tidying->removed_addresses, lower) = is_removed ? lower : NULL;
}

void clear_scraps(tidying *tidying, const tidy_list *kept, const node *removed)
{
    arena *scratch = job_scratch(tidying->job);
    lookup scraps = scraps_of(scratch, map_get(kept->document, "exact") ? removed : NULL);
    EACH (entry, removed)
        note_address(tidying, entry, true);
    size_t cleared = 0;
    for (size_t i = 0; i < kept->count; i++) {
        const tidy_item *entry = &kept->items[i];
        note_address(tidying, entry->value, false);
        if (entry->record && holds_scrap(&scraps, junk_load(scratch, entry->record)))
            cleared += map_remove(entry->record, "junk") != NULL;
    }
    arena_free(scratch);
    if (cleared)
        list_change(
            tidying,
            "cleared the unused bytes of %zu other %s, which held scraps of what is removed",
            cleared, cleared == 1 ? "entry" : "entries");
}

// NOLINTNEXTLINE(misc-no-recursion): a document is at most MAX_DEPTH deep
static void clear_leftovers(node *part, const node *spared, bool is_in_exact)
{
    if (part == spared)
        return;
    is_in_exact |= text_equal(part->key, "exact");
    if (is_in_exact && part->kind == NODE_MAP) {
        map_remove(part, "junk");
        map_remove(part, "slack");
    }
    EACH (child, part)
        clear_leftovers(child, spared, is_in_exact);
}

void clear_leftovers_around(node *message, const node *list)
{
    clear_leftovers(message, list, false);
}

/* `width` is 1 for 8-bit text, and 2 for UTF-16. */
static bool is_address_letter(span bytes, size_t at, size_t width)
{
    if (at + width > bytes.size || (width == 2 && bytes.data[at + 1]))
        return false;
    char c = (char)bytes.data[at];
    return ascii_is_letter(c) || ascii_is_digit(c) || (c && strchr("._-+='", c));
}

/* Writes the address around the @ at `sign`, in lower case. */
static void read_address(writer *address, span bytes, size_t sign, size_t width)
{
    size_t start = sign;
    size_t end = sign + width;
    while (start >= width && is_address_letter(bytes, start - width, width))
        start -= width;
    while (is_address_letter(bytes, end, width))
        end += width;
    while (bytes.data[start] == '\'')
        start += width;
    while (strchr(".'", bytes.data[end - width]))
        end -= width;
    address->size = 0;
    for (size_t at = start; at < end; at += width)
        write_char(address, ascii_lower((char)bytes.data[at]));
}

void warn_of_traces(tidying *tidying, span output)
{
    arena *arena = tidying->job->arena;
    writer address = writer_in(arena);
    for (size_t at = 0; at + 1 < output.size; at++) {
        if (output.data[at] != '@')
            continue;
        read_address(&address, output, at, output.data[at + 1] ? 1 : 2);
        const char *removed = lookup_get(&tidying->removed_addresses, writer_bytes(&address));
        if (!removed)
            continue;
        *lookup_place_text(&tidying->removed_addresses, removed) = NULL;
        add_remark(tidying, SEVERITY_WARNING,
                   "%s is still in the file, since another entry or the message around the list "
                   "names it; decode the output and search for it",
                   text_excerpt(arena, removed));
    }
}
