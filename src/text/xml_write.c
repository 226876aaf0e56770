#include "base/unicode.h"
#include "text/xml_text.h"

void xml_write_escaped(writer *out, const char *text, bool in_attribute)
{
    span bytes = span_of_text(text);
    for (size_t at = 0; at < bytes.size;) {
        uint32_t c = utf8_next(bytes, &at);
        if (c == '&' || c == '<' || c == '>' || (c == '"' && in_attribute)) {
            write_text(out, c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&quot;");
        } else if (c == '\r' && !in_attribute) {
            write_text(out, XML_CARRIAGE_RETURN);
        } else if (is_hard_to_see(c)) {
            write_text(out, "&#x");
            write_hex_number(out, c, 1);
            write_char(out, ';');
        } else {
            write_utf8(out, c == NOT_UTF8 ? 0xFFFD : c);
        }
    }
}

static void write_element(writer *out, const char *name, const char *key, const node *value,
                          const shape *shape, size_t indent);

static void write_choice(writer *out, const node *choice, const shape *shape, size_t indent)
{
    const field *known = shape_find_field(shape, choice_key(choice));
    write_element(out, known->key, NULL, choice_value(choice), known->shape, indent);
}

static void write_children(writer *out, const node *value, const shape *shape, size_t indent)
{
    if (shape->kind == SHAPE_CHOICE) {
        write_choice(out, value, shape, indent);
        return;
    }
    EACH (child, value) {
        if (shape->kind == SHAPE_RECORD)
            write_element(out, child->key, NULL, child, shape_find_field(shape, child->key)->shape,
                          indent);
        else if (shape->kind == SHAPE_VALUE)
            write_element(out, XML_VALUE_ITEM, NULL, child, shape, indent);
        else if (shape->kind == SHAPE_LIST && shape->item->kind == SHAPE_CHOICE)
            write_choice(out, child, shape->item, indent);
        else
            write_element(out, shape->name, shape->kind == SHAPE_TABLE ? child->key : NULL, child,
                          shape->item, indent);
    }
}

static void write_content(writer *out, const node *value, const shape *shape, size_t indent)
{
    if (value->kind >= NODE_LIST || shape->kind == SHAPE_CHOICE) {
        write_text(out, ">\n");
        write_children(out, value, shape, indent + 2);
        write_repeated(out, ' ', indent);
    } else if (value->kind == NODE_TEXT) {
        if (shape->kind == SHAPE_VALUE && value_looks_typed(value->text))
            write_text(out, " type=\"" XML_TEXT_TYPE "\"");
        /* Without this attribute .NET drops a text that is all white space, and our reader takes a
         * leading line break for indentation. */
        if (value->text[0] == '\n' || strspn(value->text, " \t\r\n") == value->size)
            write_text(out, " xml:space=\"preserve\"");
        write_char(out, '>');
        xml_write_escaped(out, value->text, false);
    } else {
        write_char(out, '>');
        write_scalar(out, value);
    }
}

static bool has_content(const node *value)
{
    if (value->kind == NODE_TEXT || value->kind == NODE_BYTES)
        return value->size > 0;
    return value->kind >= NODE_LIST ? value->count > 0 : value->kind != NODE_EMPTY;
}

static void write_element(writer *out, const char *name, const char *key, const node *value,
                          const shape *shape, size_t indent)
{
    write_repeated(out, ' ', indent);
    write_char(out, '<');
    write_text(out, name);
    if (key) {
        write_text(out, " key=\"");
        xml_write_escaped(out, key, true);
        write_char(out, '"');
    }
    if (!value || !has_content(value)) {
        write_text(out, "/>\n");
        return;
    }
    write_content(out, value, shape, indent);
    write_text(out, "</");
    write_text(out, name);
    write_text(out, ">\n");
}

void xml_write(writer *out, const node *document, const shape *shape)
{
    write_printf(out, "<?xml version=\"1.0\"?>\n<" XML_ROOT " format=\"%s\">\n",
                 map_text(document, "format", ""));
    EACH (child, document)
        if (!text_equal(child->key, "format"))
            write_element(out, child->key, NULL, child, shape_find_field(shape, child->key)->shape,
                          2);
    write_text(out, "</" XML_ROOT ">\n");
}
