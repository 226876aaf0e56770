/* libyaml's emitter is not used: it escapes every character past U+FFFF, and leaves the harder
 * part, which text needs quotes to stay text, to its caller. */
#include "base/unicode.h"
#include "text/yaml_text.h"

/* A longer key needs YAML's explicit form. */
enum {
    LONGEST_SIMPLE_KEY = 120
};

enum {
    NEEDS_LOOK = 1, /* must be 1, as a byte beyond ASCII sets it with `>> 7` */
    BREAKS_INLINE = 2
};
static const uint8_t ascii_traits[128] = {
    ['\t'] = NEEDS_LOOK,   ['\n'] = NEEDS_LOOK,   ['\r'] = NEEDS_LOOK,
    [0x7F] = NEEDS_LOOK,   ['#'] = NEEDS_LOOK,    [':'] = NEEDS_LOOK | BREAKS_INLINE,
    [','] = BREAKS_INLINE, ['['] = BREAKS_INLINE, [']'] = BREAKS_INLINE,
    ['{'] = BREAKS_INLINE, ['}'] = BREAKS_INLINE, ['?'] = BREAKS_INLINE};

static bool has_escaped_character(span text)
{
    for (size_t at = 0; at < text.size;)
        if (is_hard_to_see(utf8_next(text, &at)))
            return true;
    return false;
}

/* Whether some YAML reader could take it for a number, date, boolean or null. */
static bool looks_typed(const char *text, size_t size)
{
    static const char *const reserved[] = {"y",   "n",    "yes",   "no",  "on",
                                           "off", "true", "false", "null"};
    if (ascii_is_digit(text[0]))
        return strspn(text, text_starts_any_case(text, "0x")
                                ? "0123456789abcdefABCDEFxX_"
                                : "0123456789bBeEoOtTzZ_.,:+- ") == size;
    char first = ascii_lower(text[0]);
    if (size > 5 || (first != 'y' && first != 'n' && first != 'o' && first != 't' && first != 'f'))
        return false;
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        if (text_equal_any_case(text, reserved[i]))
            return true;
    return false;
}

static bool can_be_plain(const char *text, size_t size, bool is_inline)
{
    const uint8_t *bytes = (const uint8_t *)text;
    bool starts_well =
        ascii_is_letter(text[0]) || ascii_is_digit(text[0]) || text[0] == '/' || text[0] == '(' ||
        (text[0] == '_' && text[strspn(text, "_0123456789.")] > '9') || text[0] == '\\' ||
        (bytes[0] >= 0x80 && !(bytes[0] == 0xE2 && bytes[1] == 0x80));
    if (!starts_well || text[size - 1] == ' ' || text[size - 1] == ':' || looks_typed(text, size))
        return false;
    unsigned traits = 0;
    for (size_t i = 0; i < size; i++)
        traits |= ascii_traits[bytes[i] & 0x7F] | bytes[i] >> 7;
    if (is_inline && traits & BREAKS_INLINE)
        return false;
    return !(traits & NEEDS_LOOK) || (!strstr(text, ": ") && !strstr(text, " #") &&
                                      !has_escaped_character(span_of(text, size)));
}

static void write_quoted(writer *out, const char *text)
{
    span bytes = span_of_text(text);
    if (strpbrk(text, "\\\"") && !has_escaped_character(bytes)) {
        write_char(out, '\'');
        for (; *text; text++)
            write_repeated(out, (uint8_t)*text, *text == '\'' ? 2 : 1);
        write_char(out, '\'');
        return;
    }
    write_char(out, '"');
    write_backslashed(out, bytes);
    write_char(out, '"');
}

static void write_string_scalar(writer *out, const char *text, size_t size, bool is_inline)
{
    if (can_be_plain(text, size, is_inline))
        write_bytes(out, span_of(text, size));
    else
        write_quoted(out, text);
}

/* Hex and base64 have nothing to escape. They need quotes only when they are empty, start with + or
 * look like another type. */
static void write_bytes_scalar(writer *out, const node *value)
{
    size_t start = out->size;
    write_scalar(out, value);
    size_t size = out->size - start;
    const char *text = writer_text(out) + start;
    if (size && text[0] != '+' && !looks_typed(text, size))
        return;
    write_text(out, "\"\"");
    memmove(out->data + start + 1, out->data + start, size);
    out->data[start] = '"';
}

static void write_on_one_line(writer *out, const node *value, bool is_inline)
{
    if (value->kind == NODE_BYTES) {
        write_bytes_scalar(out, value);
    } else if (value->kind == NODE_TEXT) {
        write_string_scalar(out, value->text, value->size, is_inline);
    } else if (value->kind == NODE_EMPTY) {
        write_text(out, "null");
    } else if (value->kind < NODE_LIST) {
        write_scalar(out, value);
    } else {
        write_char(out, value->kind == NODE_MAP ? '{' : '[');
        EACH (child, value) {
            if (value->kind == NODE_MAP) {
                size_t key_size = strlen(child->key);
                write_text(out, key_size > LONGEST_SIMPLE_KEY ? "? " : "");
                write_string_scalar(out, child->key, key_size, true);
                write_text(out, ": ");
            }
            write_on_one_line(out, child, true);
            if (child->next)
                write_text(out, ", ");
        }
        write_char(out, value->kind == NODE_MAP ? '}' : ']');
    }
}

/* The first child continues the line that the caller began. */
static void write_block(writer *out, const node *parent, size_t indent)
{
    EACH (child, parent) {
        if (child != parent->first)
            write_repeated(out, ' ', indent);
        bool one_line = node_takes_one_line(child);
        if (parent->kind == NODE_LIST) {
            write_text(out, "- ");
        } else {
            size_t key_size = strlen(child->key);
            if (key_size > LONGEST_SIMPLE_KEY)
                write_text(out, "? ");
            write_string_scalar(out, child->key, key_size, false);
            if (key_size > LONGEST_SIMPLE_KEY) {
                write_char(out, '\n');
                write_repeated(out, ' ', indent);
            }
            write_char(out, ':');
            write_char(out, one_line ? ' ' : '\n');
            write_repeated(out, ' ', one_line ? 0 : indent + 2);
        }
        if (one_line) {
            write_on_one_line(out, child, false);
            write_char(out, '\n');
        } else {
            write_block(out, child, indent + 2);
        }
    }
}

void yaml_write(writer *out, const node *map)
{
    write_block(out, map, 0);
}

const char *yaml_inline(arena *arena, const node *value)
{
    writer out = writer_in(arena);
    write_on_one_line(&out, value, false);
    return writer_text(&out);
}
