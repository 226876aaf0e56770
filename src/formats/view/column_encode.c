#include "base/spelling.h"
#include "base/unicode.h"
#include "formats/view/codec.h"
#include "mapi/named_properties.h"

enum {
    DEFAULT_WIDTH = 12
};

/* The property that a column shows. */
typedef struct column_source {
    unsigned type;
    uint32_t kind, id;
    uint16_t plain_id;
    span set; /* empty unless it is a named property */
    span name;
} column_source;

static void set_name(arena *arena, column_source *source, const char *name)
{
    writer buffer = writer_in(arena);
    write_utf16(&buffer, name);
    write_u16(&buffer, 0);
    source->kind = KIND_STRING;
    source->name = writer_bytes(&buffer);
}

static void refuse_key(job *job, const node *column, const char *key, const char *beside)
{
    const node *given = map_get(column, key);
    if (given)
        node_error(job, given, "`%s` does not go with %s; delete one of them", key, beside);
}

static column_source take_known(job *job, const node *column, const node *given)
{
    column_source source = {0};
    const named_property *known = named_property_by_text(given->text);
    if (known) {
        source = (column_source){.type = named_property_type(known, false), .id = known->id};
        property_set_parse(job->arena, known->set, &source.set);
        if (known->string)
            set_name(job->arena, &source, known->string);
        refuse_key(job, column, "id", "`property`");
        return source;
    }
    guess best = guess_for(given->text);
    for (size_t i = 0; i < named_property_count; i++)
        guess_offer(&best, named_properties[i].name);
    node_error(job, given,
               "unknown property `%s`; did you mean `%s`? Any named property can also be given "
               "by `set`, `type`, and `id` or `name`",
               text_excerpt(job->arena, given->text),
               best.nearest ? best.nearest : "PidNameKeywords");
    return source;
}

static column_source take_property(job *job, const node *column, const node *given)
{
    refuse_key(job, column, "set", "`property`");
    refuse_key(job, column, "name", "`property`");
    refuse_key(job, column, "raw-name", "`property`");
    const char *text = node_text(given, "");
    if (text_starts_any_case(text, "PidLid") || text_starts_any_case(text, "PidName"))
        return take_known(job, column, given);
    uint32_t tag;
    take_tag(job, given, &tag);
    const node *id = map_get(column, "id");
    if (node_integer(id, tag_id(tag)) != tag_id(tag))
        report_limit(job, column, id, "`id` is not that of `property`; delete it");
    return (column_source){.type = tag_type(tag),
                           .id = (uint32_t)node_integer(id, tag_id(tag)),
                           .plain_id = tag_id(tag)};
}

static column_source take_named(job *job, const node *column, const node *set)
{
    column_source source = {.id = (uint32_t)map_integer(column, "id", 0)};
    if (!property_set_parse(job->arena, node_text(set, ""), &source.set))
        node_error(job, set, "`set` takes a GUID or a name such as PS_PUBLIC_STRINGS, not '%s'",
                   text_excerpt(job->arena, node_text(set, "")));
    const node *name = map_get(column, "name");
    const node *raw = map_get(column, "raw-name");
    if ((name != NULL) + (raw != NULL) + (map_get(column, "id") != NULL) != 1)
        node_error(job, column, "a column with `set` needs either `name` or `id`; give one");
    if (!map_get(column, "type"))
        node_error(job, column, "a column with `set` needs a `type`, such as string8; add it");
    if (name) {
        set_name(job->arena, &source, node_text(name, ""));
    } else if (raw) {
        report_limit(job, column, raw, "`raw-name` is for a malformed name; use `name`");
        source.kind = KIND_STRING;
        source.name = node_bytes(raw);
    }
    return source;
}

static void take_kind(job *job, const node *column, column_source *source)
{
    const node *given = map_get(column, "kind");
    uint32_t kind = (uint32_t)node_integer(given, source->kind);
    if (kind == source->kind)
        return;
    /* For a named property, `kind` decides whether a name follows in the file. So not even
     * `unchecked` can allow a contradiction. */
    if (source->set.size && (kind == KIND_STRING || source->kind == KIND_STRING))
        node_error(job, given, "`kind` contradicts the property's `name` or `id`; delete it");
    else
        report_limit(job, column, given, "this `kind` does not fit the property; delete it");
    source->kind = kind;
}

static column_source take_source(job *job, const node *column)
{
    const node *given = map_get(column, "property");
    const node *set = map_get(column, "set");
    column_source source = {0};
    if (given)
        source = take_property(job, column, given);
    else if (set)
        source = take_named(job, column, set);
    else
        node_error(job, column, "this column lacks the key `property`; add it");
    source.type = (unsigned)word_value(property_type_words, map_get(column, "type"), source.type);
    take_kind(job, column, &source);
    return source;
}

unsigned column_type(job *job, const node *column)
{
    return take_source(job, column).type;
}

static uint32_t take_flags(job *job, const node *column, const column_source *source)
{
    const node *list = map_get(column, "flags");
    uint32_t flags = list
                         ? take_bits(job, list, column_flag_words, ALIGNMENT_BITS | COLUMN_IS_NAMED)
                         : usual_column_flags(source->type);
    return flags | take_word(job, column, "align", alignment_words, 0) |
           (source->set.size ? COLUMN_IS_NAMED : 0);
}

void column_encode(view_encoder *state, const node *column)
{
    writer *out = state->out;
    column_source source = take_source(state->job, column);
    bool has_string = source.set.size && source.kind == KIND_STRING;
    write_u16(out, (uint16_t)source.type);
    size_t short_id_at = out->size;
    write_u16(out, source.plain_id);
    write_u32(out, (uint32_t)map_integer(column, "width", DEFAULT_WIDTH));
    write_reserved(state, 4);
    write_u32(out, take_flags(state->job, column, &source));
    write_reserved(state, 12);
    write_u32(out, source.kind);
    if (source.set.size)
        store_u16(out->data + short_id_at, (uint16_t)junk_restore(&state->junk, source.id, 2));
    write_u32(out, has_string ? (uint32_t)junk_restore(&state->junk, 0, 4) : source.id);
    write_bytes(out, source.set);
    if (has_string)
        write_sized(out, source.name);
    strings_append(state, map_get(column, "heading"));
}
