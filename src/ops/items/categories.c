/* Categories as the items of diff, merge and combine. */
#include "formats/categories/categories.h"
#include "base/hash.h"
#include "base/unicode.h"
#include "ops/items/item_kind.h"
#include "text/yaml_text.h"

enum {
    LONGEST_NAME = 255 /* in UTF-16 units */
};

static const char *name_of(const node *category)
{
    return map_text(category, "name", "");
}

static void identify(arena *arena, list_item *category)
{
    category->identity = hash_text(0, arena_lower(arena, name_of(category->value)));
    category->alias = hash_text(0, category_identity(arena, category->value));
}

/* The name with `ending` after it, cut short where it would get too long. */
static const char *name_with(arena *arena, const char *name, const char *ending)
{
    size_t units = strlen(ending);
    const char *end = name;
    for (const char *next = name; *next; end = next) {
        units += text_next(&next) > 0xFFFF ? 2 : 1;
        if (units > LONGEST_NAME)
            break;
    }
    return arena_printf(arena, "%.*s%s", (int)(end - name), name, ending);
}

/* Outlook needs names and shortcuts to be unique. Of two categories that clash, the later one is
 * changed. */
static node *make_unique(arena *arena, item_list categories)
{
    node *sentences = list_new(arena);
    lookup names = lookup_in(arena);
    lookup guids = lookup_in(arena);
    lookup shortcuts = lookup_in(arena);
    for (size_t i = 0; i < categories.count; i++) {
        node *category = categories.items[i].value;
        const char *wanted = name_of(category);
        const char *name = wanted;
        for (unsigned n = 2; !lookup_add(&names, span_of_text(arena_lower(arena, name))); n++)
            name = name_with(arena, wanted, arena_printf(arena, " (%u)", n));
        if (name != wanted) {
            map_set(category, "name", text_new(arena, name));
            list_add(sentences,
                     text_new(arena,
                              arena_printf(arena, "two categories are called '%s'; one is now '%s'",
                                           wanted, name)));
        }
        if (!lookup_add(&guids, span_of_text(category_identity(arena, category))))
            map_remove(category, "guid");
        const node *shortcut = map_get(category, "shortcut");
        const char *keys = shortcut ? scalar_text(arena, shortcut) : "none";
        if (!text_equal(keys, "none") && !lookup_add(&shortcuts, span_of_text(keys))) {
            map_remove(category, "shortcut");
            list_add(sentences,
                     text_new(arena, arena_printf(
                                         arena, "two categories have %s; '%s' now has no shortcut",
                                         keys, name)));
        }
    }
    return sentences;
}

/* Categories with one GUID but different names are both kept. make_unique then removes the later
 * one's GUID, so that it gets a new one. */
static overlap resolve_overlap(arena *arena, const list_item *category, list_item *namesake,
                               const list_item *alike)
{
    (void)alike;
    if (!namesake)
        return (overlap){0};
    return (overlap){.is_absorbed = true,
                     .note = arena_printf(arena, "is there already, and stays %s; left out: %s",
                                          yaml_inline(arena, namesake->value),
                                          yaml_inline(arena, category->value)),
                     .subject = category->value};
}

static const char *keep_both(arena *arena, list_item *their_copy)
{
    const char *name = name_with(arena, name_of(their_copy->value), THEIR_COPY_ENDING);
    map_set(their_copy->value, "name", text_new(arena, name));
    map_remove(their_copy->value, "guid");
    map_remove(their_copy->value, "shortcut");
    their_copy->record = NULL;
    return arena_printf(arena, "ours is kept and theirs follows it as '%s', so delete one", name);
}

/* A category that both added has a different GUID on each side. */
static void reconcile(arena *arena, const node *base, node *ours, node *theirs)
{
    if (!base && map_get(ours, "guid"))
        map_set(theirs, "guid", node_copy(arena, map_get(ours, "guid")));
}

const item_kind category_items = {
    .format = &categories_format,
    .key = "categories",
    .noun = "category",
    .name_key = "name",
    .pairing = PAIR_BY_ALIAS_FIRST,
    .order = ORDER_IS_CHOSEN,
    .name = name_of,
    .exact_item = category_exact_item,
    .identify = identify,
    .resolve_overlap = resolve_overlap,
    .keep_both = keep_both,
    .make_unique = make_unique,
    .reconcile = reconcile,
    .default_key = "default",
};
