#include "formats/xml/dom.h"

#include "base/encodings.h"
#include "base/unicode.h"

static const char *usual_identity(arena *arena, xml_kind kind, const char *name)
{
    if (kind == XML_ELEMENT || kind == XML_INSTRUCTION)
        return arena_printf(arena, kind == XML_ELEMENT ? "<%s>" : "<?%s?>", name);
    return kind == XML_TEXT ? "(text)" : kind == XML_COMMENT ? "(comment)" : name;
}

xml_node *xml_new(arena *arena, xml_kind kind, const char *name, const char *value)
{
    xml_node *item = NEW(arena, xml_node);
    item->kind = kind;
    item->name = name;
    item->value = value;
    item->identity = usual_identity(arena, kind, name);
    return item;
}

xml_node *xml_append(xml_list *list, xml_node *item)
{
    item->next = NULL;
    *(list->first ? &list->last->next : &list->first) = item;
    list->last = item;
    list->count++;
    return item;
}

xml_node *xml_add_container(arena *arena, xml_node *parent, const char *name)
{
    xml_node *element = xml_append(&parent->children, xml_new(arena, XML_ELEMENT, name, ""));
    element->is_container = true;
    return element;
}

xml_node *xml_add_leaf(arena *arena, xml_node *parent, const char *name, const char *value)
{
    xml_node *element = xml_append(&parent->children, xml_new(arena, XML_ELEMENT, name, ""));
    if (*value)
        xml_append(&element->children, xml_new(arena, XML_TEXT, "", value));
    return element;
}

xml_node *xml_add_attribute(arena *arena, xml_node *element, const char *name, const char *value)
{
    return xml_append(&element->attributes, xml_new(arena, XML_ATTRIBUTE, name, value));
}

xml_node *xml_child(const xml_node *parent, const char *name)
{
    xml_node *child = parent ? parent->children.first : NULL;
    while (child && (child->kind != XML_ELEMENT || !text_equal(child->name, name)))
        child = child->next;
    return child;
}

xml_node *xml_attribute_of(const xml_node *element, const char *name)
{
    xml_node *attribute = element ? element->attributes.first : NULL;
    while (attribute && !text_equal(attribute->name, name))
        attribute = attribute->next;
    return attribute;
}

const char *xml_take_attribute(const xml_node *element, const char *name)
{
    xml_node *attribute = xml_attribute_of(element, name);
    if (!attribute)
        return NULL;
    attribute->is_taken = true;
    return attribute->value;
}

const char *xml_take_leaf(xml_node *element)
{
    xml_node *text = element ? element->children.first : NULL;
    if (!element || (text && (text->next || text->kind != XML_TEXT)))
        return NULL;
    element->is_taken = true;
    if (!text)
        return "";
    text->is_taken = true;
    return text->value;
}

xml_node *xml_take_container(arena *arena, xml_node *element)
{
    if (!element)
        return NULL;
    const xml_node *only = element->children.count == 1 ? element->children.first : NULL;
    if (only && only->kind == XML_TEXT && xml_is_space(only->value)) {
        element->source->before_end = arena_text(arena, only->source->raw);
        element->children = (xml_list){0};
    }
    element->is_taken = true;
    return xml_has_text(element) ? NULL : element;
}

bool xml_has_text(const xml_node *element)
{
    EACH_XML (child, element->children)
        if (child->kind == XML_TEXT)
            return true;
    return false;
}

bool xml_is_space(const char *value)
{
    return !value[strspn(value, XML_SPACE)];
}

const char *xml_trimmed(arena *arena, const char *value)
{
    span rest = span_of_text(value + strspn(value, XML_SPACE));
    while (rest.size && strchr(XML_SPACE, rest.data[rest.size - 1]))
        rest.size--;
    return arena_text(arena, rest);
}

bool xml_number(arena *arena, const char *value, int64_t least, int64_t most, int64_t *number)
{
    return value && !strpbrk(value, "xX") && parse_integer(xml_trimmed(arena, value), number) &&
           *number >= least && *number <= most;
}

const char *xml_decimal(arena *arena, int64_t number)
{
    return arena_printf(arena, "%lld", (long long)number);
}

const char *xml_to_text(arena *arena, span value)
{
    writer text = writer_in(arena);
    for (size_t at = 0; at < value.size;)
        text_append(&text, utf8_next(value, &at));
    return writer_text(&text);
}

const char *xml_from_text(job *job, const char *text, const node *where)
{
    if (!strchr(text, '{'))
        return text;
    writer value = writer_in(job->arena);
    while (*text) {
        uint32_t character = text_next(&text);
        if (needs_escape(character)) {
            node_error(job, where, "Outlook's XML cannot hold the character U+%04X; delete it",
                       (unsigned)character);
            break;
        }
        write_utf8(&value, character);
    }
    return writer_text(&value);
}

void xml_put_text(arena *arena, node *map, const char *key, const char *value)
{
    if (value)
        map_put_text(arena, map, key, xml_to_text(arena, span_of_text(value)));
}

const char *xml_get_text(job *job, const node *map, const char *key, const char *otherwise)
{
    const node *text = map_get(map, key);
    return node_is(text, NODE_TEXT) ? xml_from_text(job, text->text, text) : otherwise;
}
