/* libxml2 checks that the text is well-formed, but does not report how it was spelled. So a second
 * pass splits the text into nodes, and relies on that check. */
#include "formats/xml/scan.h"

#include "base/source.h"
#include "base/xml.h"
#include "formats/xml/escape.h"

typedef struct scanner {
    job *job;
    arena *arena;
    xml_file *file;
    const char *start, *at;
    lookup taken; /* names and spacing, which repeat */
} scanner;

static void skip_start(void *context, const xml_start_tag *tag)
{
    (void)context;
    (void)tag;
}

static void skip_end(void *context)
{
    (void)context;
}

static void skip_text(void *context, span piece)
{
    (void)context;
    (void)piece;
}

bool xml_is_well_formed(job *job, span utf8)
{
    static const xml_handlers handlers = {skip_start, skip_end, skip_text};
    return xml_parse(job, utf8, &handlers, NULL);
}

bool xml_is_trailing(uint32_t character)
{
    return character == 0 || character == 0x1A ||
           (character <= ' ' && strchr(XML_SPACE, (int)character));
}

static bool looks_at(const scanner *in, const char *mark)
{
    return strncmp(in->at, mark, strlen(mark)) == 0;
}

static const char *take(scanner *in, size_t size)
{
    in->at += size;
    span text = span_of(in->at - size, size);
    void **place = lookup_place(&in->taken, text);
    if (!*place)
        *place = arena_text(in->arena, text);
    return *place;
}

static const char *take_space(scanner *in)
{
    return take(in, strspn(in->at, XML_SPACE));
}

static const char *take_name(scanner *in)
{
    const char *name = take(in, strcspn(in->at, XML_SPACE "=/>?"));
    in->file->uses_prefixes |= strchr(name, ':') && strncmp(name, "xmlns:", 6) != 0;
    return name;
}

/* Returns the text before `mark`, and moves past the mark. */
static span take_until(scanner *in, const char *mark)
{
    const char *start = in->at;
    while (*in->at && !looks_at(in, mark))
        in->at++;
    span taken = span_of(start, (size_t)(in->at - start));
    in->at += *in->at ? strlen(mark) : 0;
    return taken;
}

static xml_node *scanned_new(scanner *in, xml_kind kind, const char *name, const char *value)
{
    xml_node *item = xml_new(in->arena, kind, name, value);
    item->source = NEW(in->arena, xml_source);
    *item->source = (xml_source){.before = "", .tag_space = "", .before_end = "", .end_space = ""};
    return item;
}

static xml_node *node_from_raw(scanner *in, xml_kind kind, const char *name, span raw)
{
    xml_node *item = scanned_new(in, kind, name, xml_unescape(in->arena, kind, raw));
    item->source->raw = raw;
    return item;
}

static xml_node *scan_text(scanner *in)
{
    const char *start = in->at;
    for (in->at += strcspn(in->at, "<"); looks_at(in, "<![CDATA["); in->at += strcspn(in->at, "<"))
        take_until(in, "]]>");
    return node_from_raw(in, XML_TEXT, "", span_of(start, (size_t)(in->at - start)));
}

static xml_node *scan_instruction(scanner *in)
{
    in->at += strlen("<?");
    const char *target = take_name(in);
    xml_node *item = node_from_raw(in, XML_INSTRUCTION, target, take_until(in, "?>"));
    item->value += strspn(item->value, XML_SPACE);
    return item;
}

static xml_node *scan_start_tag(scanner *in)
{
    in->at++;
    xml_node *element = scanned_new(in, XML_ELEMENT, take_name(in), "");
    const char *space = take_space(in);
    for (; *in->at != '/' && *in->at != '>'; space = take_space(in)) {
        const char *name = take_name(in);
        const char *equals = take(in, strcspn(in->at, "\"'"));
        char quote[] = {*in->at++, '\0'};
        xml_node *attribute = node_from_raw(in, XML_ATTRIBUTE, name, take_until(in, quote));
        attribute->source->before = space;
        attribute->source->equals = equals;
        attribute->quote = quote[0];
        xml_append(&element->attributes, attribute);
    }
    element->source->tag_space = space;
    element->self_closing = *in->at == '/';
    take_until(in, ">");
    return element;
}

/* White space between tags is only spacing, and moves to `before` or `before_end`. It stays a text
 * node if the element has other text, or nothing else. */
static void separate_spacing(scanner *in, xml_node *parent)
{
    bool is_data = parent->children.count == 1;
    EACH_XML (child, parent->children)
        is_data |= child->kind == XML_TEXT && !xml_is_space(child->value);
    xml_node *child = parent->children.first;
    parent->children = (xml_list){0};
    for (xml_node *next; child; child = next) {
        next = child->next;
        if (child->kind != XML_TEXT || (is_data && *child->value))
            xml_append(&parent->children, child);
        else
            *(next ? &next->source->before : &parent->source->before_end) =
                arena_text(in->arena, child->source->raw);
    }
}

static bool scan_children(scanner *in, xml_node *parent, int depth);

static xml_node *scan_element(scanner *in, int depth)
{
    if (depth >= XML_MOST_DEPTH) {
        job_report(in->job, SEVERITY_ERROR,
                   source_position(in->file->text, (size_t)(in->at - in->start)),
                   "this is nested deeper than the limit of %d elements", XML_MOST_DEPTH);
        return NULL;
    }
    xml_node *element = scan_start_tag(in);
    if (element->self_closing)
        return element;
    if (!scan_children(in, element, depth + 1))
        return NULL;
    in->at += strlen("</") + strlen(element->name);
    element->source->end_space = take_space(in);
    in->at++;
    return element;
}

static bool scan_children(scanner *in, xml_node *parent, int depth)
{
    while (*in->at && !looks_at(in, "</")) {
        xml_node *child;
        if (*in->at != '<' || looks_at(in, "<![CDATA[")) {
            child = scan_text(in);
        } else if (looks_at(in, "<!--")) {
            in->at += strlen("<!--");
            child = node_from_raw(in, XML_COMMENT, "", take_until(in, "-->"));
        } else {
            child = looks_at(in, "<?") ? scan_instruction(in) : scan_element(in, depth);
        }
        if (!child)
            return false;
        xml_append(&parent->children, child);
    }
    separate_spacing(in, parent);
    return true;
}

bool xml_scan(job *job, span bytes, int fallback_codepage, xml_file *file)
{
    *file = (xml_file){.declaration = ""};
    if (!xml_charset_read(job, bytes, fallback_codepage, &file->charset, &file->text))
        return false;
    span body = file->text;
    while (body.size && xml_is_trailing(body.data[body.size - 1]))
        body.size--;
    file->ending = span_from(file->text, body.size);
    /* libxml2 would take any other first byte as a sign of another encoding. */
    if (body.size && body.data[0] != '<' && !xml_is_trailing(body.data[0])) {
        job_report(job, SEVERITY_ERROR, (position){1, 1}, "this is not XML, which starts with <");
        return false;
    }
    if (!xml_is_well_formed(job, body))
        return false;

    const char *text = arena_text(job->arena, body);
    scanner in = {job, job->arena, file, text, text, lookup_in(job->arena)};
    if (looks_at(&in, "<?xml") && strchr(XML_SPACE, text[strlen("<?xml")]))
        file->declaration = take(&in, strcspn(text, ">") + 1);
    file->document = scanned_new(&in, XML_DOCUMENT, "", "");
    if (!scan_children(&in, file->document, 0))
        return false;
    EACH_XML (child, file->document->children)
        if (child->kind == XML_ELEMENT)
            file->root = child;
    return file->root != NULL;
}
