#include "formats/xml/style.h"

#include "base/codepage.h"
#include "base/unicode.h"
#include "formats/xml/escape.h"

#define OUTLOOK_DECLARATION "<?xml version=\"1.0\"?>"
#define ESCAPED_IN_ATTRIBUTES ">\"'"
#define ESCAPED_IN_TEXT ">"
#define WORDS(known)                                                                               \
    {                                                                                              \
        .kind = SHAPE_WORD, .words = (known)                                                       \
    }

static const char *const line_ends[] = {"\r\n", "\n", "\r"};
static const word line_end_words[] = {{"crlf", 0}, {"lf", 1}, {"cr", 2}, {0}};
static const word encoding_words[] = {{"utf-8", XML_UTF8},        {"utf-16le", XML_UTF16_LE},
                                      {"utf-16be", XML_UTF16_BE}, {"utf-32le", XML_UTF32_LE},
                                      {"utf-32be", XML_UTF32_BE}, {0}};
static const word quote_words[] = {{"double", '"'}, {"single", '\''}, {0}};
static const word empty_tag_words[] = {
    {"tight", XML_TIGHT}, {"spaced", XML_SPACED}, {"paired", XML_PAIRED}, {0}};
static const word reference_words[] = {
    {"literal", XML_LITERAL}, {"decimal", XML_DECIMAL}, {"hexadecimal", XML_HEXADECIMAL}, {0}};

static const shape line_end_shape = WORDS(line_end_words);
static const shape encoding_shape = WORDS(encoding_words);
static const shape reference_shape = WORDS(reference_words);
static const shape padding_shape = INTEGER_SHAPE(0, 1 << 28);
const shape xml_quote_shape = WORDS(quote_words);
const shape xml_empty_tag_shape = WORDS(empty_tag_words);

static const field style_fields[] = {
    {"encoding", &encoding_shape, "The form of Unicode. Default: utf-8."},
    {"codepage", &u16_shape, "The Windows code page of a file that is not in Unicode."},
    {"bom", &boolean_shape, "Whether the file starts with a byte-order mark."},
    {"declaration", &text_shape, "The XML declaration; empty for none."},
    {"line-end", &line_end_shape, "How lines end. Default: crlf."},
    {"one-line", &boolean_shape, "Whether tags follow each other without white space."},
    {"indent", &text_shape, "One level of indentation. Default: a tab."},
    {"quote", &xml_quote_shape, "The quotes around attributes. Default: double."},
    {"empty-tag", &xml_empty_tag_shape,
     "An empty element: `<a/>` (tight, the default), `<a />` or `<a></a>`."},
    {"attribute-gap", &text_shape, "The white space between attributes. Default: a space."},
    {"item-attributes", &text_shape, "The attributes of a setting or category, in their order."},
    {"escaped-in-attributes", &text_shape,
     "Which of `>`, `\"` and `'` are entities in attributes. Default: all."},
    {"escaped-in-text", &text_shape, "The same for text. Default: `>`."},
    {"non-ascii", &reference_shape, "Whether other characters than ASCII are written as numbers."},
    {"ending", &text_shape, "What follows the last tag. Default: a line end, unless `one-line`."},
    {"padding", &padding_shape, "The number of zero bytes at the very end."},
    {0},
};
const shape xml_style_shape = RECORD_SHAPE("style", style_fields);

void ballot_vote(ballot *ballot, const char *choice)
{
    void **place = lookup_place_text(&ballot->counts, choice);
    if (!*place)
        *place = NEW(ballot->counts.arena, size_t);
    size_t *count = *place;
    if (++*count > ballot->most) {
        ballot->most = *count;
        ballot->winner = choice;
    }
}

xml_empty_tag xml_empty_tag_of(const xml_node *element)
{
    return !element->self_closing        ? XML_PAIRED
           : *element->source->tag_space ? XML_SPACED
                                         : XML_TIGHT;
}

/* Votes for the entity count up, and those for the plain character down. */
typedef struct escape_votes {
    int64_t of[sizeof ESCAPED_IN_ATTRIBUTES - 1];
} escape_votes;

typedef struct survey {
    arena *arena;
    const char *line_end;
    ballot indent, quote, empty_tag, gap, non_ascii;
    escape_votes in_attributes, in_text;
} survey;

static const char no_lines[] = "none";

static size_t commonest_line_end(span text, bool *has_lines)
{
    size_t counts[COUNT_OF(line_ends)] = {0};
    for (size_t at = 0; at < text.size; at++) {
        bool is_pair = span_starts_with(span_from(text, at), LITERAL("\r\n"));
        if (text.data[at] == '\n' || text.data[at] == '\r')
            counts[is_pair ? 0 : text.data[at] == '\n' ? 1 : 2]++;
        at += is_pair;
    }
    size_t best = counts[1] > counts[0];
    best = counts[2] > counts[best] ? 2 : best;
    *has_lines = counts[best] > 0;
    return best;
}

static void survey_value(survey *survey, const xml_node *item, escape_votes *votes)
{
    xml_cursor in = {item->source->raw, item->kind};
    while (in.at < in.raw.size) {
        const uint8_t *start = in.raw.data + in.at;
        uint32_t character = xml_next_character(&in);
        if (in.in_cdata || character == XML_NO_CHARACTER)
            continue;
        bool is_reference = *start == '&';
        if (character >= 0x80) {
            xml_references used = !is_reference     ? XML_LITERAL
                                  : start[2] == 'x' ? XML_HEXADECIMAL
                                                    : XML_DECIMAL;
            ballot_vote(&survey->non_ascii, word_for(reference_words, used));
        }
        for (size_t i = 0; i < COUNT_OF(votes->of); i++)
            if (character == (uint32_t)ESCAPED_IN_ATTRIBUTES[i] && (char)character != item->quote)
                votes->of[i] += is_reference ? 1 : -1;
    }
}

static void survey_indent(survey *survey, const char *before, size_t depth)
{
    if (!*before)
        ballot_vote(&survey->indent, no_lines);
    if (!span_starts_with(span_of_text(before), span_of_text(survey->line_end)))
        return;
    span indent = span_of_text(before + strlen(survey->line_end));
    if (indent.size % depth == 0 && strspn((const char *)indent.data, " \t") == indent.size)
        ballot_vote(&survey->indent,
                    arena_text(survey->arena, span_of(indent.data, indent.size / depth)));
}

static void survey_element(survey *survey, const xml_node *element, size_t depth)
{
    EACH_XML (attribute, element->attributes) {
        ballot_vote(&survey->quote, word_for(quote_words, attribute->quote));
        if (attribute != element->attributes.first)
            ballot_vote(&survey->gap, attribute->source->before);
        survey_value(survey, attribute, &survey->in_attributes);
    }
    if (!element->children.count)
        ballot_vote(&survey->empty_tag, word_for(empty_tag_words, xml_empty_tag_of(element)));
    bool has_text = xml_has_text(element);
    EACH_XML (child, element->children) {
        if (!has_text)
            survey_indent(survey, child->source->before, depth + 1);
        if (child->kind == XML_TEXT)
            survey_value(survey, child, &survey->in_text);
        else if (child->kind == XML_ELEMENT)
            survey_element(survey, child, depth + 1);
    }
}

static void put_unusual(arena *arena, node *facts, const char *key, const char *found,
                        const char *usual)
{
    if (!text_equal(found, usual))
        map_put_text(arena, facts, key, found);
}

static void put_escaped(arena *arena, node *facts, const char *key, const escape_votes *votes,
                        const char *usual)
{
    writer escaped = writer_in(arena);
    for (size_t i = 0; i < COUNT_OF(votes->of); i++)
        if (votes->of[i] ? votes->of[i] > 0 : strchr(usual, ESCAPED_IN_ATTRIBUTES[i]) != NULL)
            write_char(&escaped, ESCAPED_IN_ATTRIBUTES[i]);
    put_unusual(arena, facts, key, writer_text(&escaped), usual);
}

static void put_charset(arena *arena, node *facts, const xml_charset *charset)
{
    put_unusual(arena, facts, "encoding", word_for(encoding_words, charset->encoding), "utf-8");
    if (charset->codepage)
        map_put_integer(arena, facts, "codepage", charset->codepage);
    if (charset->has_mark)
        map_put_boolean(arena, facts, "bom", true);
    if (charset->padding)
        map_put_integer(arena, facts, "padding", (int64_t)charset->padding);
}

node *xml_style_find(arena *arena, const xml_file *file)
{
    bool has_lines;
    size_t line_end = commonest_line_end(file->text, &has_lines);
    survey survey = {arena,
                     line_ends[line_end],
                     ballot_in(arena, has_lines ? "\t" : no_lines),
                     ballot_in(arena, "double"),
                     ballot_in(arena, "tight"),
                     ballot_in(arena, " "),
                     ballot_in(arena, "literal")};
    survey_element(&survey, file->root, 0);
    bool one_line = survey.indent.winner == no_lines;

    node *facts = map_new(arena);
    put_charset(arena, facts, &file->charset);
    put_unusual(arena, facts, "declaration", file->declaration, OUTLOOK_DECLARATION);
    put_unusual(arena, facts, "line-end", line_end_words[line_end].text, "crlf");
    if (one_line)
        map_put_boolean(arena, facts, "one-line", true);
    else
        put_unusual(arena, facts, "indent", survey.indent.winner, "\t");
    put_unusual(arena, facts, "quote", survey.quote.winner, "double");
    put_unusual(arena, facts, "empty-tag", survey.empty_tag.winner, "tight");
    put_unusual(arena, facts, "attribute-gap", survey.gap.winner, " ");
    put_unusual(arena, facts, "non-ascii", survey.non_ascii.winner, "literal");
    put_escaped(arena, facts, "escaped-in-attributes", &survey.in_attributes,
                ESCAPED_IN_ATTRIBUTES);
    put_escaped(arena, facts, "escaped-in-text", &survey.in_text, ESCAPED_IN_TEXT);
    put_unusual(arena, facts, "ending", xml_to_text(arena, file->ending),
                one_line ? "" : survey.line_end);
    return facts;
}

const char *xml_recorded_space(const node *facts, const char *key, size_t least, const char *usual)
{
    const char *space = map_text(facts, key, usual);
    return xml_is_space(space) && strlen(space) >= least ? space : usual;
}

static const char *load_declaration(const node *facts)
{
    const char *text = map_text(facts, "declaration", OUTLOOK_DECLARATION);
    const char *end = strchr(text, '>');
    bool is_one = span_starts_with(span_of_text(text), LITERAL("<?xml")) && end && !end[1];
    return is_one || !*text ? text : OUTLOOK_DECLARATION;
}

static span load_ending(arena *arena, const char *text)
{
    writer ending = writer_in(arena);
    while (*text) {
        uint32_t character = text_next(&text);
        if (xml_is_trailing(character))
            write_u8(&ending, (uint8_t)character);
    }
    return writer_bytes(&ending);
}

xml_style xml_style_load(job *job, const node *facts)
{
    xml_style style = {
        .charset = {(int)word_value(encoding_words, map_get(facts, "encoding"), XML_UTF8),
                    (int)map_integer(facts, "codepage", 0), map_boolean(facts, "bom", false),
                    (size_t)map_integer(facts, "padding", 0)},
        .declaration = load_declaration(facts),
        .line_end = line_ends[word_value(line_end_words, map_get(facts, "line-end"), 0)],
        .indent = xml_recorded_space(facts, "indent", 0, "\t"),
        .attribute_gap = xml_recorded_space(facts, "attribute-gap", 1, " "),
        .escaped_in_attributes = map_text(facts, "escaped-in-attributes", ESCAPED_IN_ATTRIBUTES),
        .escaped_in_text = map_text(facts, "escaped-in-text", ESCAPED_IN_TEXT),
        .item_attributes = map_text(facts, "item-attributes", NULL),
        .one_line = map_boolean(facts, "one-line", false),
        .quote = (char)word_value(quote_words, map_get(facts, "quote"), '"'),
        .empty_tag = (xml_empty_tag)word_value(empty_tag_words, map_get(facts, "empty-tag"), 0),
        .non_ascii = (xml_references)word_value(reference_words, map_get(facts, "non-ascii"), 0),
    };
    style.ending =
        load_ending(job->arena, map_text(facts, "ending", style.one_line ? "" : style.line_end));
    if (style.charset.codepage && !codepage_is_usable(job, style.charset.codepage)) {
        node_error(job, map_get(facts, "codepage"),
                   "code page %d is not supported; delete `exact` to get UTF-8",
                   style.charset.codepage);
        style.charset.codepage = 0;
    }
    return style;
}

const char *xml_line_start(arena *arena, const xml_style *style, int depth)
{
    if (style->one_line || depth < 0)
        return "";
    writer line = writer_in(arena);
    write_text(&line, style->line_end);
    while (depth--)
        write_text(&line, style->indent);
    return writer_text(&line);
}
