/* An XSD for the XML syntax. Every type gets a name, so that each is written once and flat. */
#include "text/patterns.h"
#include "text/xml_text.h"

typedef struct type {
    const shape *shape;
    const char *name;
    bool has_key; /* as an entry of a table */
} type;

typedef struct generator {
    writer *out;
    VECTOR(type) types;
    lookup names;
} generator;

static const char *base_name(arena *arena, const shape *shape)
{
    static const char *const scalars[] = {
        [SHAPE_TEXT] = "text",  [SHAPE_INTEGER] = "number", [SHAPE_BOOLEAN] = "boolean",
        [SHAPE_WORD] = "word",  [SHAPE_HEX] = "hex",        [SHAPE_BASE64] = "base64",
        [SHAPE_GUID] = "guid",  [SHAPE_DATE] = "date",      [SHAPE_TIME] = "time",
        [SHAPE_VALUE] = "value"};
    if (shape->item)
        return arena_printf(arena, "%s-%s", shape->name,
                            shape->kind == SHAPE_LIST ? "list" : "table");
    return shape->fields ? shape->name : scalars[shape->kind];
}

/* Queues the type's definition when it is first asked for. */
static const char *type_name(generator *state, const shape *shape, bool has_key)
{
    arena *arena = state->out->arena;
    for (size_t i = 0; i < state->types.count; i++) {
        const type *known = &state->types.items[i];
        if (known->shape == shape && known->has_key == has_key)
            return known->name;
    }
    const char *base =
        arena_printf(arena, "%s%s", has_key ? "keyed-" : "", base_name(arena, shape));
    const char *name = base;
    for (unsigned number = 2; !lookup_add(&state->names, span_of_text(name)); number++)
        name = arena_printf(arena, "%s-%u", base, number);
    *PUSH(&state->types) = (type){shape, name, has_key};
    return name;
}

static void write_help(writer *out, const char *help)
{
    write_text(out, "<xs:annotation><xs:documentation>");
    xml_write_escaped(out, help, false);
    write_text(out, "</xs:documentation></xs:annotation>");
}

static void write_fields(generator *state, const shape *shape, bool is_root)
{
    for (const field *field = NULL; (field = shape_next_field(shape, field));) {
        if (is_root && text_equal(field->key, "format"))
            continue;
        write_printf(state->out, "      <xs:element name=\"%s\" type=\"%s\"%s>", field->key,
                     field->shape ? type_name(state, field->shape, false) : "nothing",
                     field->required || shape->kind == SHAPE_CHOICE ? "" : " minOccurs=\"0\"");
        write_help(state->out, field->help);
        write_text(state->out, "</xs:element>\n");
    }
}

static void write_content(generator *state, const shape *shape, bool is_root)
{
    const char *many = " minOccurs=\"0\" maxOccurs=\"unbounded\"";
    bool lists_choices = shape->kind == SHAPE_LIST && shape->item->kind == SHAPE_CHOICE;
    if (shape->fields || lists_choices) {
        const char *group = shape->kind == SHAPE_RECORD ? "all" : "choice";
        write_printf(state->out, "    <xs:%s%s>\n", group, lists_choices ? many : "");
        write_fields(state, lists_choices ? shape->item : shape, is_root);
        write_printf(state->out, "    </xs:%s>\n", group);
    } else if (shape->kind == SHAPE_VALUE) {
        write_printf(state->out,
                     "    <xs:sequence><xs:element name=\"" XML_VALUE_ITEM "\" type=\"%s\"%s/>"
                     "</xs:sequence>\n    <xs:attribute name=\"type\" fixed=\"" XML_TEXT_TYPE
                     "\"/>\n",
                     type_name(state, shape, false), many);
    } else {
        write_printf(state->out,
                     "    <xs:sequence><xs:element name=\"%s\" type=\"%s\"%s/></xs:sequence>\n",
                     shape->name, type_name(state, shape->item, shape->kind == SHAPE_TABLE), many);
    }
}

static void write_pattern(writer *out, const char *pattern)
{
    write_printf(out,
                 "<xs:restriction base=\"xs:token\"><xs:pattern value=\"%s\"/></xs:restriction>",
                 pattern);
}

static void write_union(writer *out, const shape *shape)
{
    write_text(out, "<xs:union>\n");
    if (shape->kind == SHAPE_WORD) {
        write_text(out, "    <xs:simpleType><xs:restriction base=\"xs:token\">\n");
        for (const word *known = shape->words; known->text; known++)
            write_printf(out, "      <xs:enumeration value=\"%s\"/>\n", known->text);
        write_text(out, "    </xs:restriction></xs:simpleType>\n");
    }
    if (shape->kind == SHAPE_INTEGER || shape->max > shape->min) {
        write_printf(out,
                     "    <xs:simpleType><xs:restriction base=\"xs:long\"><xs:minInclusive "
                     "value=\"%lld\"/><xs:maxInclusive value=\"%lld\"/></xs:restriction>"
                     "</xs:simpleType>\n    <xs:simpleType>",
                     (long long)shape->min, (long long)shape->max);
        write_pattern(out, "0x[0-9A-Fa-f]+");
        write_text(out, "</xs:simpleType>\n");
    }
    write_text(out, "  </xs:union>");
}

static void write_simple_type(writer *out, const shape *shape, const char *name)
{
    write_printf(out, "  <xs:simpleType name=\"%s\">", name);
    if (shape->kind == SHAPE_BOOLEAN)
        write_text(out, "<xs:restriction base=\"xs:boolean\"/>");
    else if (scalar_pattern(shape->kind))
        write_pattern(out, scalar_pattern(shape->kind));
    else
        write_union(out, shape);
    write_text(out, "</xs:simpleType>\n");
}

static void write_type(generator *state, type next)
{
    writer *out = state->out;
    shape_kind kind = next.shape->kind;
    bool is_scalar = kind < SHAPE_VALUE;
    if (is_scalar && kind != SHAPE_TEXT && !next.has_key) {
        write_simple_type(out, next.shape, next.name);
        return;
    }
    write_printf(out, "  <xs:complexType name=\"%s\"%s>\n", next.name,
                 kind == SHAPE_VALUE ? " mixed=\"true\"" : "");
    if (is_scalar)
        write_printf(out, "    <xs:simpleContent><xs:extension base=\"%s\">\n",
                     kind == SHAPE_TEXT ? "xs:string" : type_name(state, next.shape, false));
    else
        write_content(state, next.shape, false);
    if (next.has_key)
        write_text(out, "    <xs:attribute name=\"key\" type=\"xs:string\" use=\"required\"/>\n");
    if (kind == SHAPE_TEXT || kind == SHAPE_VALUE)
        write_text(out, "    <xs:anyAttribute namespace=\"http://www.w3.org/XML/1998/namespace\" "
                        "processContents=\"skip\"/>\n");
    write_text(out, is_scalar ? "    </xs:extension></xs:simpleContent>\n" : "");
    write_text(out, "  </xs:complexType>\n");
}

void xsd_write(writer *out, const shape *root, const char *format_name, const char *help)
{
    generator state = {out, VECTOR_IN(out->arena), lookup_in(out->arena)};
    lookup_add(&state.names, LITERAL("nothing"));
    write_text(out, "<?xml version=\"1.0\"?>\n"
                    "<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">\n"
                    "  <xs:element name=\"" XML_ROOT "\">");
    write_help(out, help);
    write_text(out, "<xs:complexType>\n");
    write_content(&state, root, true);
    write_printf(out,
                 "    <xs:attribute name=\"format\" use=\"required\" fixed=\"%s\"/>\n"
                 "  </xs:complexType></xs:element>\n  <xs:complexType name=\"nothing\"/>\n",
                 format_name);
    for (size_t i = 0; i < state.types.count; i++)
        write_type(&state, state.types.items[i]);
    write_text(out, "</xs:schema>\n");
}
