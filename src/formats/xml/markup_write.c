/* Writes built nodes in the file's style. Anything in `exact` that would change the meaning of the
 * XML is ignored. */
#include "formats/xml/escape.h"
#include "formats/xml/markup.h"
#include "formats/xml/order.h"

typedef struct printer {
    job *job;
    arena *arena;
    arena *scratch; /* for the attributes of one element */
    xml_style style;
    const node *item_order, *item_attributes;
    writer text;
} printer;

/* Returns the spacing recorded under `key`, or `usual` if that would add content. Spacing may be
 * spelled with character references or CDATA. Unless `may_be_space` is set, even white space is
 * content, and only empty CDATA sections are allowed. */
static const char *recorded_spacing(const node *record, const char *key, bool may_be_space,
                                    const char *usual)
{
    const char *spacing = map_text(record, key, usual);
    xml_cursor in = {span_of_text(spacing), XML_TEXT};
    while (in.at < in.raw.size) {
        bool was_in_cdata = in.in_cdata;
        uint32_t character = xml_next_character(&in);
        bool is_space = character <= ' ' && strchr(XML_SPACE, (int)character);
        if (in.in_cdata == was_in_cdata && !(may_be_space && is_space))
            return usual;
    }
    return in.in_cdata ? usual : spacing;
}

static void find_records(arena *arena, const xml_list *built, const node *records)
{
    if (!node_count(records))
        return;
    exact_item *item = xml_exact_items(arena, built);
    exact_match(arena, records, "for", item, built->count);
    EACH_XML (owner, *built)
        owner->record = item++->record;
}

static void write_attribute(printer *printer, const xml_node *attribute, const char *gap)
{
    const node *record = attribute->record;
    const char *equals = map_text(record, "equals", "=");
    char quote =
        (char)word_value(xml_quote_shape.words, map_get(record, "quote"), printer->style.quote);
    write_text(&printer->text, xml_recorded_space(record, "before", 1, gap));
    write_text(&printer->text, attribute->name);
    write_text(&printer->text,
               text_equal(xml_trimmed(printer->scratch, equals), "=") ? equals : "=");
    write_char(&printer->text, quote);
    xml_write_value(printer->job, &printer->text, &printer->style, attribute, quote,
                    map_get(record, "spelling"));
    write_char(&printer->text, quote);
}

static void write_attributes(printer *printer, const xml_node *element)
{
    const node *record = element->record;
    const node *order =
        xml_split_order(printer->scratch, map_text(record, "attribute-order", NULL));
    if (!order && element->is_item)
        order = printer->item_attributes;
    const char *gap = xml_recorded_space(record, "attribute-gap", 1, printer->style.attribute_gap);
    find_records(printer->scratch, &element->attributes, map_get(record, "attributes"));
    xml_node **attributes = xml_arrange(printer->scratch, &element->attributes, order);
    for (size_t i = 0; attributes[i]; i++)
        write_attribute(printer, attributes[i], i ? gap : " ");
    arena_reset(printer->scratch);
}

static xml_node **arrange_children(printer *printer, const xml_node *parent)
{
    find_records(printer->arena, &parent->children, map_get(parent->record, "children"));
    return xml_arrange(printer->arena, &parent->children,
                       parent->holds_items ? printer->item_order
                                           : map_get(parent->record, "order"));
}

static void write_node(printer *printer, const xml_node *item, int depth);

static void write_children(printer *printer, const xml_node *parent, xml_node **children, int depth)
{
    bool has_text = xml_has_text(parent);
    int inner = xml_inner_depth(parent, depth);
    const char *gap = xml_line_start(printer->arena, &printer->style, inner);
    if (!has_text)
        gap = xml_recorded_space(parent->record, "child-gap", 0, gap);
    for (; *children; children++) {
        write_text(&printer->text, recorded_spacing((*children)->record, "before", !has_text,
                                                    printer->text.size ? gap : ""));
        write_node(printer, *children, inner);
    }
}

static void write_element(printer *printer, const xml_node *element, int depth)
{
    writer *out = &printer->text;
    const node *record = element->record;
    xml_node **children = arrange_children(printer, element);
    int64_t empty_tag = *children
                            ? XML_PAIRED
                            : word_value(xml_empty_tag_shape.words, map_get(record, "empty-tag"),
                                         printer->style.empty_tag);
    write_char(out, '<');
    write_text(out, element->name);
    write_attributes(printer, element);
    write_text(out, xml_recorded_space(record, "tag-space", 0, empty_tag == XML_SPACED ? " " : ""));
    write_text(out, empty_tag == XML_PAIRED ? ">" : "/>");
    if (empty_tag != XML_PAIRED)
        return;
    if (*children) {
        bool has_text = xml_has_text(element);
        write_children(printer, element, children, depth);
        write_text(out, recorded_spacing(record, "before-end", !has_text,
                                         xml_line_start(printer->arena, &printer->style,
                                                        has_text ? -1 : depth)));
    } else {
        write_text(out, recorded_spacing(record, "blank", element->is_container, ""));
    }
    write_printf(out, "</%s%s>", element->name, xml_recorded_space(record, "end-space", 0, ""));
}

static void write_node(printer *printer, const xml_node *item, int depth)
{
    if (item->kind == XML_ELEMENT) {
        write_element(printer, item, depth);
        return;
    }
    bool is_comment = item->kind == XML_COMMENT;
    if (item->kind != XML_TEXT)
        write_printf(&printer->text, "%s%s", is_comment ? "<!--" : "<?", item->name);
    xml_write_value(printer->job, &printer->text, &printer->style, item, 0,
                    map_get(item->record, "spelling"));
    if (item->kind != XML_TEXT)
        write_text(&printer->text, is_comment ? "-->" : "?>");
}

/* Parses the output, to catch invalid names and mistakes in an `exact` that was edited by hand. */
static void check_result(job *job, span text)
{
    job_state mark = job_mark(job);
    if (job->errors || xml_is_well_formed(job, text))
        return;
    const char *cause = job->diagnostics.items[mark.diagnostic_count].text;
    job_rewind(job, mark);
    job_error(job,
              "the result would be refused: %.*s; check the names of elements and attributes, "
              "or delete `exact`",
              (int)strcspn(cause, ";"), cause);
}

void xml_markup_write(job *job, writer *out, xml_node *built, const node *exact)
{
    printer printer = {job,
                       job->arena,
                       job_scratch(job),
                       xml_style_load(job, map_get(exact, "style")),
                       map_get(exact, "order"),
                       .text = writer_in(job->arena)};
    printer.item_attributes = xml_split_order(job->arena, printer.style.item_attributes);
    xml_hash_tree(built);
    built->record = map_get(exact, "markup");
    write_text(&printer.text, printer.style.declaration);
    write_children(&printer, built, arrange_children(&printer, built), 0);
    check_result(job, writer_bytes(&printer.text));
    write_bytes(&printer.text, printer.style.ending);
    xml_charset_write(job, out, &printer.style.charset, writer_bytes(&printer.text));
}
