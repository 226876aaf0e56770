/* Converts between the tags of a message's properties, including named properties, and their keys
 * in the text. */
#include "base/encodings.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "formats/message/names.h"
#include "mapi/named_properties.h"

const char *identity_text(arena *arena, const property_identity *name)
{
    const char *set = property_set_text(arena, name->set);
    const named_property *known = named_property_find(set, name->number, name->string);
    if (known)
        return known->name;
    if (!name->string)
        return arena_printf(arena, "%s:0x%04X", set, (unsigned)name->number);
    bool needs_quotes = name->string[0] == '\'' || text_starts_any_case(name->string, "0x");
    return arena_printf(arena, needs_quotes ? "%s:'%s'" : "%s:%s", set, name->string);
}

static bool parse_within_set(arena *arena, const char *text, property_identity *name)
{
    size_t size = strlen(text);
    int64_t number;
    if (text_starts_any_case(text, "0x")) {
        if (!parse_integer(text, &number) || number < 0 || number > UINT32_MAX)
            return false;
        name->number = (uint32_t)number;
    } else if (size >= 2 && text[0] == '\'' && text[size - 1] == '\'') {
        name->string = arena_text(arena, span_of(text + 1, size - 2));
    } else {
        name->string = text;
    }
    return true;
}

bool identity_parse(arena *arena, const char *text, property_identity *name)
{
    const char *colon = strchr(text, ':');
    const named_property *known = colon ? NULL : named_property_by_text(text);
    *name = (property_identity){0};
    if (known) {
        name->number = known->id;
        name->string = known->string;
    } else if (!colon || !parse_within_set(arena, colon + 1, name)) {
        return false;
    }
    const char *set = known ? known->set : arena_text(arena, span_of(text, (size_t)(colon - text)));
    if (!property_set_parse(arena, set, &name->set))
        return false;
    name->text = identity_text(arena, name);
    return true;
}

const char *message_key_text(const name_map *map, property_key key, bool wide)
{
    arena *arena = map->job->arena;
    if (tag_id(key.tag) < FIRST_NAMED_ID)
        return property_key_text(arena, key, wide);
    const property_identity *name = name_map_find(map, tag_id(key.tag));
    const named_property *known = name ? named_property_by_text(name->text) : NULL;
    const char *type = word_for(property_type_words, tag_type(key.tag));
    writer text = writer_in(arena);
    if (!name)
        write_printf(&text, "0x%08X", (unsigned)key.tag);
    else if (known && named_property_type(known, wide) == tag_type(key.tag))
        write_text(&text, name->text);
    else if (type)
        write_printf(&text, "%s.%s", name->text, type);
    else
        write_printf(&text, "%s.0x%04X", name->text, tag_type(key.tag));
    if (key.raw)
        write_text(&text, ".raw");
    if (key.number > 1)
        write_printf(&text, " (%u)", (unsigned)key.number);
    return writer_text(&text);
}

/* Cuts ` (2)`, `.raw` and the type off the text. Returns the type, or -1 when there is none. */
static int64_t cut_suffixes(char *text, property_key *key)
{
    *key = (property_key){.number = 1};
    char *space = strrchr(text, ' ');
    size_t size = strlen(text);
    int64_t number;
    if (space && space[1] == '(' && text[size - 1] == ')') {
        text[size - 1] = '\0';
        if (!parse_integer(space + 2, &number) || number < 1 || number > UINT16_MAX)
            return -1;
        key->number = (uint32_t)number;
        *space = '\0';
    }
    char *dot = strrchr(text, '.');
    if (dot && text_equal(dot, ".raw")) {
        key->raw = true;
        *dot = '\0';
        dot = strrchr(text, '.');
    }
    if (!dot)
        return -1;
    if (!text_starts_any_case(dot, ".0x") || !parse_integer(dot + 1, &number))
        number = word_value(property_type_words, &(node){.kind = NODE_TEXT, .text = dot + 1}, -1);
    if (number < 0 || number > UINT16_MAX)
        return -1;
    *dot = '\0';
    return number;
}

static void report_unknown(job *job, const node *value)
{
    guess best = guess_for(value->key);
    for (size_t i = 0; i < named_property_count; i++)
        guess_offer(&best, named_properties[i].name);
    job_report(job, SEVERITY_ERROR, value->key_at,
               "unknown named property `%s`; write a known name such as `%s`, or a set, name and "
               "type such as `PS_PUBLIC_STRINGS:Project.unicode`",
               text_excerpt(job->arena, value->key), best.nearest ? best.nearest : "PidLidPrivate");
}

bool message_key_parse(name_map *map, const node *value, bool wide, property_key *key)
{
    job *job = map->job;
    if (!strchr(value->key, ':') && !text_starts_any_case(value->key, "PidLid") &&
        !text_starts_any_case(value->key, "PidName"))
        return property_key_parse(job, value, wide, key);
    char *text = arena_text(job->arena, span_of_text(value->key));
    int64_t type = cut_suffixes(text, key);
    const named_property *known = named_property_by_text(text);
    if (type < 0 && known)
        type = named_property_type(known, wide);
    property_identity name;
    if (type < 0 || !identity_parse(job->arena, text, &name)) {
        report_unknown(job, value);
        return false;
    }
    unsigned id = name_map_id(map, name);
    if (!id)
        node_error(job, value, "a message holds 32768 named properties at most; delete some");
    key->tag = make_tag(id, (unsigned)type);
    return id != 0;
}
