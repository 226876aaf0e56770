/* libyaml cannot stand in here: it refuses the surrogate pairs that JSON tools write for emoji, and
 * takes some characters inside strings for line breaks. */
#include "base/encodings.h"
#include "base/unicode.h"
#include "text/json_text.h"

typedef struct parser {
    job *job;
    span source;
    size_t at;
    position place;
    bool failed;
    writer text;
} parser;

static uint8_t peek(const parser *in)
{
    return in->at < in->source.size && !in->failed ? in->source.data[in->at] : 0;
}

static uint8_t take(parser *in)
{
    uint8_t byte = peek(in);
    in->at += byte != 0;
    if (byte == '\n')
        in->place = (position){in->place.line + 1, 1};
    else
        in->place.column += byte && (byte & 0xC0) != 0x80;
    return byte;
}

static bool take_if(parser *in, span expected)
{
    if (in->failed || !span_starts_with(span_from(in->source, in->at), expected))
        return false;
    for (size_t i = 0; i < expected.size; i++)
        take(in);
    return true;
}

static node *fail(parser *in, const char *problem)
{
    bool is_curly = span_starts_with(span_from(in->source, in->at), LITERAL("\xE2\x80"));
    if (!in->failed)
        job_report(in->job, SEVERITY_ERROR, in->place, "not valid JSON: %s",
                   in->at == in->source.size
                       ? "it ends too early; a closing bracket or quote is missing"
                   : is_curly ? "curly quotes do not quote, so type straight ones"
                              : problem);
    in->failed = true;
    return NULL;
}

static void skip_space(parser *in)
{
    for (uint8_t next; (next = peek(in));) {
        if (next == ' ' || next == '\n' || next == '\r' || next == '\t') {
            take(in);
        } else if (next == '/' && take_if(in, LITERAL("//"))) {
            while (peek(in) && peek(in) != '\n')
                take(in);
        } else if (next == '/' && take_if(in, LITERAL("/*"))) {
            while (!take_if(in, LITERAL("*/")) && take(in))
                continue;
        } else {
            return;
        }
    }
}

static uint32_t take_unit(parser *in)
{
    uint32_t unit = 0;
    for (int i = 0; i < 4; i++) {
        int digit = hex_digit_value((char)peek(in));
        if (digit < 0)
            fail(in, "\\u needs four hexadecimal digits; write a backslash in a path as \\\\");
        unit = unit << 4 | (take(in) ? (uint32_t)digit : 0);
    }
    return unit;
}

static void read_escape(parser *in)
{
    static const char letters[] = "\"\\/bfnrt";
    const char *letter = peek(in) ? strchr(letters, peek(in)) : NULL;
    uint32_t character = 0;
    if (letter) {
        character = (uint8_t) "\"\\/\b\f\n\r\t"[letter - letters];
        take(in);
    } else if (take_if(in, LITERAL("u"))) {
        character = take_unit(in);
    } else {
        fail(in, "this escape is unknown; write a backslash in a path as \\\\");
    }
    parser before_low_half = *in;
    if (character >> 10 == 0xD800 >> 10 && take_if(in, LITERAL("\\u"))) {
        uint32_t low = take_unit(in);
        if (low >> 10 == 0xDC00 >> 10)
            character = 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF));
        else if (!in->failed)
            *in = before_low_half;
    }
    (needs_escape(character) ? text_append : write_utf8)(&in->text, character);
}

static const char *read_string(parser *in)
{
    in->text.size = 0;
    take(in);
    while (peek(in) >= ' ' && peek(in) != '"') {
        uint8_t byte = take(in);
        if (byte == '\\')
            read_escape(in);
        else
            write_u8(&in->text, byte);
    }
    if (!take_if(in, LITERAL("\"")))
        fail(in, "a closing quote is missing; write a line break as \\n and a tab as \\t");
    return text_from_parsed(in->job->arena, writer_bytes(&in->text));
}

static node *read_bare(parser *in)
{
    size_t start = in->at;
    position place = in->place;
    while (ascii_is_digit((char)peek(in)) || ascii_is_letter((char)peek(in)) ||
           (peek(in) && strchr("+-.", peek(in))))
        take(in);
    const char *text =
        arena_text(in->job->arena, span_from(span_of(in->source.data, in->at), start));
    uint64_t unused;
    if (text_equal(text, "null"))
        return node_new(in->job->arena, NODE_EMPTY);
    if (!text_equal_any_case(text, "true") && !text_equal_any_case(text, "false") &&
        !parse_real(text, 8, &unused)) {
        in->at = start;
        in->place = place;
        return fail(in, "a value is expected here; put text in double quotes");
    }
    node *scalar = text_new(in->job->arena, text);
    scalar->flags = NODE_UNQUOTED;
    return scalar;
}

static node *read_value(parser *in, int depth);

static node *read_member(parser *in, int depth)
{
    position key_at = in->place;
    if (peek(in) != '"')
        return fail(in, "a key in double quotes is expected here");
    const char *key = read_string(in);
    skip_space(in);
    node *value =
        take_if(in, LITERAL(":")) ? read_value(in, depth) : fail(in, "a colon is missing");
    if (value) {
        value->key = key;
        value->key_at = key_at;
    }
    return value;
}

static node *read_container(parser *in, int depth)
{
    if (depth >= MAX_DEPTH)
        return fail(in, "this is nested deeper than the limit of 200 levels");
    bool is_map = take(in) == '{';
    node *container = node_new(in->job->arena, is_map ? NODE_MAP : NODE_LIST);
    uint8_t closing = is_map ? '}' : ']';
    for (skip_space(in); !in->failed && peek(in) != closing; skip_space(in)) {
        list_add(container, (is_map ? read_member : read_value)(in, depth + 1));
        skip_space(in);
        if (peek(in) != closing && !take_if(in, LITERAL(",")))
            return fail(in, "a comma or a closing bracket is missing");
    }
    take(in);
    return container;
}

static node *read_value(parser *in, int depth)
{
    skip_space(in);
    position place = in->place;
    node *value = peek(in) == '{' || peek(in) == '[' ? read_container(in, depth)
                  : peek(in) == '"'                  ? text_new(in->job->arena, read_string(in))
                                                     : read_bare(in);
    if (value)
        value->at = place;
    if (value && value->kind < NODE_LIST && !value->flags)
        value->flags = NODE_JSON;
    return value;
}

bool json_detect(span utf8)
{
    parser in = {.source = utf8};
    skip_space(&in);
    if (take(&in) != '{')
        return false;
    skip_space(&in);
    return peek(&in) == '"' || take_if(&in, LITERAL("\xE2\x80"));
}

node *json_read(job *job, span utf8)
{
    parser in = {job, utf8, .place = {1, 1}, .text = writer_in(job->arena)};
    node *root = read_value(&in, 0);
    skip_space(&in);
    if (in.at < utf8.size)
        fail(&in, "there is more after the last closing brace; delete it");
    if (in.failed)
        return NULL;
    map_remove(root, JSON_SCHEMA_KEY);
    return root;
}
