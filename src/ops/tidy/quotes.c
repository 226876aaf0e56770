/* Strips the quotes that mail programs leave around a name: 'Sam Lee'. */
#include "base/unicode.h"
#include "formats/autocomplete/autocomplete.h"
#include "mapi/recipient.h"
#include "ops/tidy/entry_steps.h"

static bool is_quote(uint8_t c)
{
    return c == '\'' || c == '"';
}

static span without_spaces(span text)
{
    while (text.size && text.data[0] == ' ')
        text = span_from(text, 1);
    while (text.size && text.data[text.size - 1] == ' ')
        text.size--;
    return text;
}

/* In `"Al" and "Bo"` the first quote is closed early. An apostrophe inside a word closes nothing.
 */
static bool is_in_quotes(span name)
{
    if (name.size < 2 || !is_quote(name.data[0]) || name.data[name.size - 1] != name.data[0])
        return false;
    const uint8_t *next = memchr(name.data + 1, name.data[0], name.size - 1);
    return next == name.data + name.size - 1 || next[-1] == ' ' || next[1] != ' ' ||
           !memchr(next + 1, name.data[0], (size_t)(name.data + name.size - 2 - next));
}

/* Returns the text itself if it is not in quotes, or if nothing is in them. */
static const char *unquoted(arena *arena, const char *text)
{
    span inside = without_spaces(span_of_text(text));
    if (!is_in_quotes(inside))
        return text;
    while (is_in_quotes(inside))
        inside = without_spaces(span_of(inside.data + 1, inside.size - 2));
    return inside.size ? arena_text(arena, inside) : text;
}

/* Changes a text that is the name in quotes, or starts with it as in "'Sam' <sam@b.example>". */
static bool strip_repeated_name(arena *arena, node *value, const char *name)
{
    const char *text = node_text(value, "");
    const char *address = strrchr(text, '<');
    span head = address && !strchr(name, '<') ? span_of(text, (size_t)(address - text))
                                              : span_of_text(text);
    while (head.size && head.data[head.size - 1] == ' ')
        head.size--;
    if (!head.size || !is_quote(head.data[0]))
        return false;
    const char *quoted = arena_text(arena, head);
    if (text_equal(quoted, name) || !text_equal(unquoted(arena, quoted), name))
        return false;
    node_set_text(value, arena_printf(arena, "%s%s", name, text + head.size));
    return true;
}

static void remove_if_usual(node *entry, const char *key, const char *usual)
{
    if (text_equal(map_text(entry, key, NULL), usual))
        map_remove(entry, key);
}

/* The encoder keeps an entry's layout only if the text leaves out what is derived. */
static void remove_defaults(arena *arena, node *entry, const char *name)
{
    const char *address = map_text(entry, "address", NULL);
    bool has_both = address && !text_equal(name, address);
    remove_if_usual(entry, "name", address);
    remove_if_usual(entry, "nickname", address ? address : name);
    remove_if_usual(entry, "dropdown",
                    has_both ? address_with_name(arena, name, " ", address) : name);
    if (has_both)
        remove_if_usual(entry, "dropdown", address_with_name(arena, name, "  ", address));
}

/* A layout can say that a property has the name with quotes added or taken off. */
static void renew_layout(arena *arena, node *layouts, node *key)
{
    const char *old = key ? map_text(layouts, node_text(key, ""), NULL) : NULL;
    const char *layout = old ? layout_without_quotes(arena, old) : NULL;
    if (text_equal(layout, old))
        return;
    node_set_text(key, layout_key(arena, layout));
    map_set(layouts, key->text, text_new(arena, layout));
}

bool strip_quotes(tidying *tidying, node *document, tidy_item *entry)
{
    arena *arena = tidying->job->arena;
    node *value = entry->value;
    const char *old_name = map_text(value, "name", NULL);
    const char *name = old_name ? unquoted(arena, old_name) : map_text(value, "address", "");
    bool is_renamed = old_name && name != old_name;
    if (is_renamed)
        node_set_text(map_get(value, "name"), name);
    bool is_changed = strip_repeated_name(arena, map_get(value, "nickname"), name);
    is_changed |= strip_repeated_name(arena, map_get(value, "dropdown"), name);
    EACH (property, map_get(value, "properties"))
        is_changed |= strip_repeated_name(arena, property, name);
    if (!is_renamed && !is_changed)
        return false;
    remove_defaults(arena, value, name);
    if (entry->record) {
        map_set(entry->record, "for", text_new(arena, entry_identity(value)));
        renew_layout(arena, map_get(map_get(document, "exact"), "layouts"),
                     map_get(entry->record, "layout"));
    }
    list_change(tidying, "%s: stripped the quotes from the name %s",
                text_excerpt(arena, entry_identity(value)),
                text_excerpt(arena, is_renamed ? old_name : name));
    return true;
}
