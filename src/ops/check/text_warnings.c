/* The warnings that reading a text gave, as findings. */
#include "ops/check/checker.h"
#include "ops/items/item_kind.h"

/* The items of a document, in the order of the text, and where the last one ends. */
typedef struct item_places {
    const item_kind *kind;
    const node **items;
    size_t count;
    position end; /* NOWHERE when nothing follows the list */
} item_places;

static bool is_before(position a, position b)
{
    return a.line != b.line ? a.line < b.line : a.column < b.column;
}

static item_places places_of(arena *arena, const format *format, const node *document)
{
    item_places places = {item_kind_of(format)};
    const node *list = places.kind ? map_get(document, places.kind->key) : NULL;
    places.items = NEW_ARRAY(arena, const node *, node_count(list));
    EACH (item, list) {
        /* An alias puts an item out of order, and then a place tells nothing. */
        if (places.count && is_before(item->at, places.items[places.count - 1]->at))
            return (item_places){0};
        places.items[places.count++] = item;
    }
    EACH (part, list ? document : NULL)
        if (is_before(list->key_at, part->key_at) &&
            (!places.end.line || is_before(part->key_at, places.end)))
            places.end = part->key_at;
    return places;
}

/* Names the item that the finding lies in, if any. */
static void find_item(const item_places *places, finding *found)
{
    if (places->end.line && !is_before(found->at, places->end))
        return;
    size_t low = 0;
    for (size_t high = places->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (is_before(found->at, places->items[middle]->at))
            high = middle;
        else
            low = middle + 1;
    }
    if (low == 0)
        return;
    found->noun = places->kind->noun;
    found->item = places->kind->name(places->items[low - 1]);
    found->number = low;
}

/* A warning says what is wrong, and after its last semicolon what to do. */
static finding finding_of(arena *arena, const check_kind *kind, const diagnostic *warning)
{
    finding found = {kind, SEVERITY_WARNING, warning->at, .text = warning->text};
    for (const char *mark = strstr(warning->text, "; "); mark; mark = strstr(mark + 1, "; "))
        found.remedy = mark + 2;
    if (found.remedy)
        found.text =
            arena_text(arena, span_of(warning->text, (size_t)(found.remedy - 2 - warning->text)));
    return found;
}

void check_take_warnings(job *job, const format *format, const node *document,
                         const check_settings *settings, finding_vector *findings)
{
    item_places places = places_of(job->arena, format, document);
    /* Each rule that uses a table's entry repeats the warnings about it. */
    lookup seen = lookup_in(job->arena);
    size_t kept = 0;
    for (size_t i = 0; i < job->diagnostics.count; i++) {
        diagnostic warning = job->diagnostics.items[i];
        if (warning.level != SEVERITY_WARNING) {
            job->diagnostics.items[kept++] = warning;
            continue;
        }
        const check_kind *kind = check_named(warning.check ? warning.check : TEXT_WARNING_CHECK);
        const char *identity = arena_printf(job->arena, "%u %u %s", (unsigned)warning.at.line,
                                            (unsigned)warning.at.column, warning.text);
        /* A check that has a function has made its own finding of the same mistake. */
        if (kind->run || check_is_ignored(settings, kind) ||
            !lookup_add(&seen, span_of_text(identity)))
            continue;
        finding *found = PUSH(findings);
        *found = finding_of(job->arena, kind, &warning);
        if (warning.at.line)
            find_item(&places, found);
        job->findings = true;
    }
    job->diagnostics.count = kept;
    findings_sort(findings);
}
