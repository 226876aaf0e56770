#include "base/unicode.h"
#include "text/json_text.h"

static void write_json_string(writer *out, span text)
{
    write_char(out, '"');
    write_backslashed(out, text);
    write_char(out, '"');
}

static void start_line(writer *out, size_t indent)
{
    write_char(out, '\n');
    write_repeated(out, ' ', indent);
}

static void write_value(writer *out, const node *value, size_t indent, bool is_inline)
{
    if (value->kind == NODE_EMPTY) {
        write_text(out, "null");
    } else if (value->kind == NODE_INTEGER) {
        write_decimal(out, value->number);
    } else if (value->kind == NODE_TEXT) {
        write_json_string(out, span_of(value->text, value->size));
    } else if (value->kind < NODE_LIST) {
        write_text(out, value->kind == NODE_BYTES ? "\"" : "");
        write_scalar(out, value);
        write_text(out, value->kind == NODE_BYTES ? "\"" : "");
    } else {
        is_inline = is_inline || node_takes_one_line(value);
        write_char(out, value->kind == NODE_MAP ? '{' : '[');
        EACH (child, value) {
            if (!is_inline)
                start_line(out, indent + 2);
            if (value->kind == NODE_MAP) {
                write_json_string(out, span_of_text(child->key));
                write_text(out, ": ");
            }
            write_value(out, child, indent + 2, is_inline);
            write_text(out, !child->next ? "" : is_inline ? ", " : ",");
        }
        if (!is_inline)
            start_line(out, indent);
        write_char(out, value->kind == NODE_MAP ? '}' : ']');
    }
}

void json_write(writer *out, const node *value)
{
    write_value(out, value, 0, false);
    write_char(out, '\n');
}
