#include "formats/xml/escape.h"

#include "base/encodings.h"
#include "base/hash.h"
#include "base/unicode.h"
#include "tree/exact.h"

static const field change_fields[] = {
    {"at", &u32_shape, "Where, in bytes of the usual spelling as UTF-8.", true},
    {"cut", &u32_shape, "How many bytes of that are left out."},
    {"put", &text_shape, "What stands there instead."},
    {0},
};
static const shape change_shape = LINE_SHAPE("change", change_fields);
static const shape changes_shape = LIST_SHAPE("change", &change_shape);
static const field spelling_fields[] = {
    {"hash", &text_shape, "Fingerprint of the value before and after the changes.", true},
    {"changes", &changes_shape, "Where the file departs from the usual spelling.", true},
    {0},
};
const shape xml_spelling_shape = LINE_SHAPE("spelling", spelling_fields);

static const word entities[] = {{"&amp;", '&'},  {"&lt;", '<'},    {"&gt;", '>'},
                                {"&quot;", '"'}, {"&apos;", '\''}, {0}};

static bool skip(xml_cursor *in, const char *mark)
{
    bool is_there = span_starts_with(span_from(in->raw, in->at), span_of_text(mark));
    in->at += is_there ? strlen(mark) : 0;
    return is_there;
}

static uint32_t next_reference(xml_cursor *in)
{
    for (const word *entity = entities; entity->text; entity++)
        if (skip(in, entity->text))
            return (uint32_t)entity->value;
    in->at++;
    uint32_t base = skip(in, "#x") ? 16 : skip(in, "#") ? 10 : 0;
    uint32_t character = 0;
    for (; in->at < in->raw.size && character <= 0x10FFFF; in->at++) {
        uint32_t digit = (uint32_t)hex_digit_value((char)in->raw.data[in->at]);
        if (digit >= base)
            break;
        character = character * base + digit;
    }
    return skip(in, ";") && character && character <= 0x10FFFF ? character : XML_NO_CHARACTER;
}

uint32_t xml_next_character(xml_cursor *in)
{
    if (in->kind == XML_TEXT && skip(in, in->in_cdata ? "]]>" : "<![CDATA[")) {
        in->in_cdata = !in->in_cdata;
        return XML_NO_CHARACTER;
    }
    if (in->raw.data[in->at] == '&' && !in->in_cdata &&
        (in->kind == XML_TEXT || in->kind == XML_ATTRIBUTE))
        return next_reference(in);
    uint32_t character = skip(in, "\r\n") || skip(in, "\r") ? '\n' : utf8_next(in->raw, &in->at);
    return in->kind == XML_ATTRIBUTE && (character == '\n' || character == '\t') ? ' ' : character;
}

const char *xml_unescape(arena *arena, xml_kind kind, span raw)
{
    /* No character is longer than its spelling. */
    writer value = {
        .arena = arena, .data = arena_alloc(arena, raw.size + 2), .capacity = raw.size + 2};
    for (xml_cursor in = {raw, kind}; in.at < raw.size;) {
        uint32_t character = xml_next_character(&in);
        if (character != XML_NO_CHARACTER)
            write_utf8(&value, character);
    }
    return writer_text(&value);
}

static bool takes_entity(const writer *out, const xml_style *style, char quote, char character)
{
    if (character == '&' || character == '<' || character == quote)
        return true;
    if (!quote && character == '>' && out->size >= 2 && !memcmp(out->data + out->size - 2, "]]", 2))
        return true;
    return strchr(quote ? style->escaped_in_attributes : style->escaped_in_text, character) != NULL;
}

/* `quote` is 0 outside attributes. */
static void write_character(job *job, writer *out, const xml_style *style, xml_kind kind,
                            char quote, uint32_t character)
{
    bool has_references = kind == XML_TEXT || kind == XML_ATTRIBUTE;
    const char *entity = word_for(entities, character);
    bool is_number = character >= 0x80
                         ? style->non_ascii || !xml_charset_has(job, &style->charset, character)
                         : character == '\r' || (quote && character < ' ');
    if (has_references && entity && takes_entity(out, style, quote, (char)character))
        write_text(out, entity);
    else if (has_references && is_number)
        write_printf(out, style->non_ascii == XML_DECIMAL ? "&#%u;" : "&#x%X;",
                     (unsigned)character);
    else if (character == '\n')
        write_text(out, style->line_end);
    else
        write_utf8(out, character);
}

static void write_usual(job *job, writer *out, const xml_style *style, const xml_node *built,
                        char quote)
{
    span value = span_of_text(built->value);
    if (built->kind == XML_INSTRUCTION && value.size)
        write_char(out, ' ');
    for (size_t at = 0; at < value.size;)
        write_character(job, out, style, built->kind, quote, utf8_next(value, &at));
}

static uint64_t spelling_hash(span usual, span spelled)
{
    return exact_hash(hash_bytes(hash_bytes(0, usual), spelled));
}

static void add_change(arena *arena, node *changes, size_t at, size_t cut, span put)
{
    node *change = list_add(changes, map_new(arena));
    map_put_integer(arena, change, "at", (int64_t)at);
    if (cut)
        map_put_integer(arena, change, "cut", (int64_t)cut);
    if (put.size)
        map_put_text(arena, change, "put", xml_to_text(arena, put));
}

/* Lists each character that the file spells unusually. Returns NULL when the file's value and
 * `usual` differ in more than the spelling of characters. */
static node *changes_by_character(job *job, const xml_style *style, span usual,
                                  const xml_node *found)
{
    node *changes = list_new(job->arena);
    writer again = writer_in(job->arena);
    for (xml_cursor in = {found->source->raw, found->kind}; in.at < in.raw.size;) {
        size_t from = in.at;
        size_t at = again.size;
        uint32_t character = xml_next_character(&in);
        if (character != XML_NO_CHARACTER)
            write_character(job, &again, style, found->kind, found->quote, character);
        span piece = span_of(in.raw.data + from, in.at - from);
        if (!span_equal(piece, span_from(writer_bytes(&again), at)))
            add_change(job->arena, changes, at, again.size - at, piece);
    }
    return span_equal(writer_bytes(&again), usual) ? changes : NULL;
}

static bool is_inside_character(span text, size_t at)
{
    return at < text.size && (text.data[at] & 0xC0) == 0x80;
}

static node *change_in_the_middle(arena *arena, span usual, span raw)
{
    size_t shorter = usual.size < raw.size ? usual.size : raw.size;
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && usual.data[head] == raw.data[head])
        head++;
    while (is_inside_character(raw, head))
        head--;
    while (head + tail < shorter &&
           usual.data[usual.size - 1 - tail] == raw.data[raw.size - 1 - tail])
        tail++;
    while (is_inside_character(raw, raw.size - tail))
        tail--;
    node *changes = list_new(arena);
    add_change(arena, changes, head, usual.size - head - tail,
               span_of(raw.data + head, raw.size - head - tail));
    return changes;
}

node *xml_spelling_find(job *job, const xml_style *style, const xml_node *built,
                        const xml_node *found)
{
    /* Nearly every value is spelled as usual, and then this is all the room that it takes. */
    size_t room = found->source->raw.size + 2;
    writer written = {job->arena, arena_alloc(job->arena, room), .capacity = room};
    write_usual(job, &written, style, built, found->quote);
    span usual = writer_finish(&written);
    if (span_equal(usual, found->source->raw))
        return NULL;
    node *changes = changes_by_character(job, style, usual, found);
    node *spelling = map_new(job->arena);
    map_put(spelling, "hash", exact_hash_new(job->arena, spelling_hash(usual, found->source->raw)));
    map_put(spelling, "changes",
            changes ? changes : change_in_the_middle(job->arena, usual, found->source->raw));
    return spelling;
}

void xml_write_value(job *job, writer *out, const xml_style *style, const xml_node *built,
                     char quote, const node *spelling)
{
    size_t start = out->size;
    write_usual(job, out, style, built, quote);
    if (!spelling)
        return;
    span usual = span_of(out->data + start, out->size - start);
    writer spelled = writer_in(job->arena);
    size_t done = 0;
    EACH (change, map_get(spelling, "changes")) {
        size_t at = (size_t)map_integer(change, "at", 0);
        size_t cut = (size_t)map_integer(change, "cut", 0);
        if (at < done || at > usual.size || cut > usual.size - at)
            return;
        write_bytes(&spelled, span_of(usual.data + done, at - done));
        write_text(&spelled, xml_get_text(job, change, "put", ""));
        done = at + cut;
    }
    write_bytes(&spelled, span_from(usual, done));
    if (spelling_hash(usual, writer_bytes(&spelled)) ==
        exact_hash_value(map_get(spelling, "hash"))) {
        out->size = start;
        write_bytes(out, writer_bytes(&spelled));
    }
}
