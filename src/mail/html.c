#include "mail/html.h"

#include "base/unicode.h"
#include "mail/charset.h"
#include "mail/scan.h"

enum {
    NO_BREAK_SPACE = 0xA0,
    TWO_SPACES = 0x2020,
    META_SEARCH_SIZE = 4096
};

typedef struct html_reader {
    span html;
    size_t at;
    writer *text, *aside;
    size_t start; /* of what this call wrote to `text` */
    char gap;     /* the space or line break that is due before the next character, or 0 */
    bool keeps_white;
} html_reader;

static void add_gap(html_reader *in, char gap)
{
    if (in->gap != '\n')
        in->gap = gap;
}

static void close_gap(html_reader *in)
{
    if (in->gap && in->text->size > in->start)
        write_char(in->text, in->gap);
    in->gap = 0;
}

static void add_aside(html_reader *in, span value)
{
    for (size_t at = 0; at < value.size;) {
        size_t end = find_byte(value, at, '&');
        write_bytes(in->aside, span_between(value, at, end));
        at = end;
        if (at < value.size)
            write_utf8(in->aside, take_entity(value, &at));
    }
    if (value.size)
        write_char(in->aside, '\n');
}

static void skip_white(html_reader *in)
{
    while (is_white(byte_at(in->html, in->at)))
        in->at++;
}

static span take_name(html_reader *in)
{
    size_t start = in->at;
    for (; in->at < in->html.size; in->at++) {
        uint8_t c = in->html.data[in->at];
        if (is_white(c) || c == '>' || c == '/' || c == '=')
            break;
    }
    return span_between(in->html, start, in->at);
}

static span take_value(html_reader *in)
{
    skip_white(in);
    size_t start = in->at;
    uint8_t quote = byte_at(in->html, start);
    if (quote == '"' || quote == '\'') {
        in->at = find_byte(in->html, start + 1, quote) + 1;
        return span_between(in->html, start + 1, in->at - 1);
    }
    while (in->at < in->html.size && !is_white(in->html.data[in->at]) &&
           in->html.data[in->at] != '>')
        in->at++;
    return span_between(in->html, start, in->at);
}

/* Moves past the end of the tag, and returns whether that is "/>". */
static bool take_attributes(html_reader *in, bool are_kept)
{
    while (in->at < in->html.size && in->html.data[in->at] != '>') {
        span name = take_name(in);
        skip_white(in);
        uint8_t next = byte_at(in->html, in->at);
        in->at += next == '=' || next == '/';
        span value = next == '=' ? take_value(in) : NO_BYTES;
        if (are_kept && is_among(name, "href src alt title ") && !starts_with_word(value, "data:"))
            add_aside(in, value);
    }
    return byte_at(in->html, in->at++ - 1) == '/';
}

/* Moves to the end tag of an element whose content is no text, and returns that content. */
static span take_content(html_reader *in, span name)
{
    char end_tag[16] = "</";
    for (size_t i = 0; i < name.size && i + 3 < sizeof end_tag; i++)
        end_tag[i + 2] = ascii_lower((char)name.data[i]);
    size_t start = in->at;
    while ((in->at = find_byte(in->html, in->at, '<')) < in->html.size &&
           !starts_with_word(span_from(in->html, in->at), end_tag))
        in->at++;
    return span_between(in->html, start, in->at);
}

typedef enum tag_kind {
    TAG_INLINE,
    TAG_LINK,
    TAG_CELL,
    TAG_BLOCK,
    TAG_PRE,
    TAG_TITLE,
    TAG_UNSEEN
} tag_kind;

static tag_kind kind_of(span name)
{
    /* The names are grouped by their size, since a body has many tags. */
    static const struct {
        size_t size;
        tag_kind kind;
        const char *names;
    } kinds[] = {
        {1, TAG_BLOCK, "p "},
        {1, TAG_LINK, "a "},
        {2, TAG_CELL, "td th "},
        {2, TAG_BLOCK, "br tr li ul ol dl dt dd hr h1 h2 h3 h4 h5 h6 "},
        {3, TAG_BLOCK, "div nav "},
        {3, TAG_LINK, "img "},
        {3, TAG_PRE, "pre "},
        {3, TAG_UNSEEN, "xml "},
        {4, TAG_BLOCK, "body form main "},
        {4, TAG_LINK, "area "},
        {5, TAG_BLOCK, "table aside "},
        {5, TAG_TITLE, "title "},
        {5, TAG_UNSEEN, "style "},
        {6, TAG_BLOCK, "center header footer figure option "},
        {6, TAG_UNSEEN, "script "},
        {7, TAG_BLOCK, "address caption section article "},
        {8, TAG_BLOCK, "fieldset "},
        {10, TAG_BLOCK, "blockquote figcaption "},
    };
    for (size_t i = 0; i < COUNT_OF(kinds) && kinds[i].size <= name.size; i++)
        if (kinds[i].size == name.size && is_among(name, kinds[i].names))
            return kinds[i].kind;
    return TAG_INLINE;
}

static void take_tag(html_reader *in)
{
    bool is_end = in->html.data[++in->at] == '/';
    in->at += is_end;
    span name = take_name(in);
    tag_kind kind = kind_of(name);
    bool is_empty = take_attributes(in, kind == TAG_LINK);
    if (kind == TAG_CELL || kind == TAG_BLOCK || kind == TAG_PRE)
        add_gap(in, kind == TAG_CELL ? ' ' : '\n');
    if (kind == TAG_PRE)
        in->keeps_white = !is_end;
    if ((kind != TAG_TITLE && kind != TAG_UNSEEN) || is_end || is_empty)
        return;
    span content = take_content(in, name);
    /* Programs differ on an element that is never closed. */
    if (kind == TAG_TITLE || in->at == in->html.size)
        add_aside(in, content);
}

static void take_comment(html_reader *in)
{
    size_t start = in->at;
    size_t end = find_byte(in->html, start, '>');
    if (span_starts_with(span_from(in->html, start), LITERAL("<!--")))
        while (end < in->html.size &&
               (in->html.data[end - 1] != '-' || in->html.data[end - 2] != '-'))
            end = find_byte(in->html, end + 1, '>');
    in->at = end + 1;
    /* Outlook shows what is in a comment such as <!--[if mso]>, and other programs do not. */
    if (starts_with_word(span_from(in->html, start), "<!--[if") && in->text != in->aside) {
        span content = span_between(in->html, find_byte(in->html, start, '>') + 1, end);
        write_html_as_text(in->aside, in->aside, content);
    }
}

static void take_character(html_reader *in)
{
    uint32_t character = in->html.data[in->at] == '&' ? take_entity(in->html, &in->at)
                                                      : utf8_next(in->html, &in->at);
    if (character == NO_BREAK_SPACE)
        character = ' ';
    if (character <= ' ' && is_white((uint8_t)character) && !in->keeps_white) {
        add_gap(in, ' ');
        return;
    }
    close_gap(in);
    write_utf8(in->text, character == NOT_UTF8 ? 0xFFFD : character);
}

/* 0xC2 may start a no-break space. */
static bool is_special(uint8_t c)
{
    return c < ' ' || c == '<' || c == '&' || c == 0xC2;
}

/* Takes words and the single spaces between them, which is most of a text. */
static void take_plain_run(html_reader *in)
{
    const uint8_t *data = in->html.data;
    size_t end = in->at + 1;
    while (end < in->html.size && !is_special(data[end]) && load_u16(data + end - 1) != TWO_SPACES)
        end++;
    end -= data[end - 1] == ' ';
    close_gap(in);
    write_bytes(in->text, span_between(in->html, in->at, end));
    in->at = end;
}

void write_html_as_text(writer *text, writer *aside, span html)
{
    html_reader in = {html, 0, text, aside, text->size};
    while (in.at < html.size) {
        uint8_t c = html.data[in.at];
        uint8_t next = byte_at(html, in.at + 1);
        if (c != ' ' && !is_special(c))
            take_plain_run(&in);
        else if (c == '<' && ascii_is_letter((char)(next == '/' ? byte_at(html, in.at + 2) : next)))
            take_tag(&in);
        else if (c == '<' && is_one_of(next, "!?/"))
            take_comment(&in);
        else
            take_character(&in);
    }
    if (text->size > in.start)
        write_char(text, '\n');
}

int charset_in_html(span html)
{
    if (end_of_ascii(html, 0) == html.size && find_byte(html, 0, '\x1B') == html.size)
        return CHARSET_UNNAMED;
    html = span_between(html, 0, META_SEARCH_SIZE);
    size_t at = find_word(html, find_word(html, 0, "<meta"), "charset=") + strlen("charset=");
    size_t start = at += is_one_of(byte_at(html, at), "\"'");
    while (is_letter_or_digit(byte_at(html, at)) || is_one_of(byte_at(html, at), "-_"))
        at++;
    int charset = charset_named(span_between(html, start, at));
    /* What could be read as ASCII is no UTF-16, whatever it says. */
    return charset == CHARSET_UTF16 || charset == CHARSET_UTF16_BIG ? CHARSET_UNNAMED : charset;
}
