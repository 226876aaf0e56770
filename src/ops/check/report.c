/* Findings as lines for people, and as a tree for JSON. */
#include "base/unicode.h"
#include "ops/check/check.h"

static const char *remedy_of(const finding *found)
{
    return found->remedy ? found->remedy : found->kind->remedy;
}

static const char *level_name(const finding *found)
{
    return found->level == SEVERITY_NOTE ? "note" : "warning";
}

void findings_write_lines(writer *out, const char *file, const finding_vector *findings)
{
    for (size_t i = 0; i < findings->count; i++) {
        const finding *found = &findings->items[i];
        write_for_reading(out, file ? file : "input");
        if (found->at.line)
            write_printf(out, ":%u:%u", (unsigned)found->at.line, (unsigned)found->at.column);
        write_printf(out, ": %s: ", level_name(found));
        if (found->noun) {
            write_printf(out, "%s %zu '", found->noun, found->number);
            write_for_reading(out, text_excerpt(out->arena, found->item));
            write_text(out, "': ");
        }
        write_for_reading(out, found->text);
        write_text(out, "; ");
        write_for_reading(out, remedy_of(found));
        write_printf(out, " [%s]\n", found->kind->name);
    }
}

static node *finding_as_tree(arena *arena, const finding *found)
{
    node *item = map_new(arena);
    map_put_text(arena, item, "check", found->kind->name);
    map_put_text(arena, item, "level", level_name(found));
    if (found->at.line) {
        map_put_integer(arena, item, "line", found->at.line);
        map_put_integer(arena, item, "column", found->at.column);
    }
    if (found->noun) {
        map_put_text(arena, item, found->noun, found->item);
        map_put_integer(arena, item, "number", (int64_t)found->number);
    }
    map_put_text(arena, item, "message", found->text);
    map_put_text(arena, item, "remedy", remedy_of(found));
    if (found->example)
        map_put(item, "example", node_copy(arena, found->example));
    return item;
}

node *findings_as_tree(arena *arena, const char *file, const format *format,
                       const finding_vector *findings)
{
    node *report = map_new(arena);
    if (file) {
        writer name = writer_in(arena);
        write_for_reading(&name, file);
        map_put_text(arena, report, "file", writer_text(&name));
    }
    map_put_text(arena, report, "format", format->name);
    node *list = map_put(report, "findings", list_new(arena));
    for (size_t i = 0; i < findings->count; i++)
        list_add(list, finding_as_tree(arena, &findings->items[i]));
    return report;
}
