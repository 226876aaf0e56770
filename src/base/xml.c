#include "base/xml.h"

#include <libxml/parser.h>
#include <libxml/parserInternals.h>

/* libxml2 compares each attribute of an element with every other, so their number is limited. */
enum {
    MOST_ATTRIBUTES = 1000
};

typedef struct parser {
    job *job;
    arena *scratch;
    span source;
    const xml_handlers *handlers;
    void *context;
    xmlParserCtxtPtr library;
    int depth;
    bool failed, exhausted;
    size_t counted; /* the offset that `at` belongs to */
    position at;
} parser;

static void release_parser(void *object)
{
    parser *in = object;
    if (in->library)
        xmlFreeParserCtxt(in->library);
    in->library = NULL;
}

static position position_at(parser *in, size_t offset)
{
    for (; in->counted < offset; in->counted++) {
        uint8_t byte = in->source.data[in->counted];
        if (byte == '\n')
            in->at = (position){in->at.line + 1, 1};
        else
            in->at.column += (byte & 0xC0) != 0x80;
    }
    return in->at;
}

static size_t last_tag_offset(const parser *in)
{
    const xmlParserInput *input = in->library->input;
    size_t offset = (size_t)input->consumed + (size_t)(input->cur - input->base);
    if (offset >= in->source.size)
        offset = in->source.size - 1;
    while (offset > in->counted && in->source.data[offset] != '<')
        offset--;
    return offset;
}

static void refuse(parser *in, const char *text)
{
    if (!in->failed)
        job_report(in->job, SEVERITY_ERROR, position_at(in, last_tag_offset(in)), "%s", text);
    in->failed = true;
    xmlStopParser(in->library);
}

static void on_doctype(void *object, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    (void)name;
    (void)public_id;
    (void)system_id;
    refuse(object, "a DTD or an entity declaration is not allowed, and Outlook writes none; delete "
                   "the <!DOCTYPE ...> and write out its entities");
}

#if LIBXML_VERSION >= 21200
static void on_error(void *object, const xmlError *error)
#else
static void on_error(void *object, xmlError *error)
#endif
{
    parser *in = object;
    in->exhausted |= error->code == XML_ERR_NO_MEMORY;
    if (error->level != XML_ERR_FATAL || in->failed)
        return;
    in->failed = true;
    const char *message = error->message ? error->message : "unknown cause";
    position at = {(uint32_t)error->line, error->int2 > 0 ? (uint32_t)error->int2 : 1};
    job_report(in->job, SEVERITY_ERROR, at,
               "not well-formed XML (%.*s); check the tags and the straight quotes, and write & as "
               "&amp; and < as &lt;",
               (int)strcspn(message, "\n"), message);
}

static const char *qualified(arena *arena, const xmlChar *prefix, const xmlChar *name)
{
    return prefix && name ? arena_printf(arena, "%s:%s", (const char *)prefix, (const char *)name)
                          : (const char *)(name ? name : prefix);
}

static void on_start(void *object, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    (void)uri;
    (void)defaulted_count;
    parser *in = object;
    if (++in->depth > MAX_DEPTH)
        refuse(in, "this is nested deeper than the limit of 200 levels");
    if (in->failed)
        return;
    arena_reset(in->scratch);
    size_t count = (size_t)namespace_count + (size_t)attribute_count;
    xml_attribute *list = NEW_ARRAY(in->scratch, xml_attribute, count);
    xml_attribute *next = list;
    for (int i = 0; i < namespace_count; i++, namespaces += 2)
        *next++ = (xml_attribute){qualified(in->scratch, BAD_CAST "xmlns", namespaces[0]),
                                  namespaces[1] ? (const char *)namespaces[1] : ""};
    for (int i = 0; i < attribute_count; i++, attributes += 5)
        *next++ = (xml_attribute){
            qualified(in->scratch, attributes[1], attributes[0]),
            arena_text(in->scratch,
                       span_of(attributes[3], (size_t)(attributes[4] - attributes[3])))};
    size_t offset = last_tag_offset(in);
    xml_start_tag tag = {qualified(in->scratch, prefix, name), list, count, offset,
                         position_at(in, offset)};
    in->handlers->start(in->context, &tag);
}

static void on_end(void *object, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name;
    (void)prefix;
    (void)uri;
    parser *in = object;
    in->depth--;
    if (!in->failed)
        in->handlers->end(in->context);
}

static void on_text(void *object, const xmlChar *text, int size)
{
    parser *in = object;
    if (!in->failed)
        in->handlers->text(in->context, span_of(text, (size_t)size));
}

static void on_comment(void *object, const xmlChar *text)
{
    parser *in = object;
    if (!in->failed && in->handlers->comment)
        in->handlers->comment(in->context, (const char *)text);
}

static void on_instruction(void *object, const xmlChar *target, const xmlChar *data)
{
    parser *in = object;
    if (!in->failed && in->handlers->instruction)
        in->handlers->instruction(in->context, (const char *)target,
                                  data ? (const char *)data : "");
}

/* Rejects an element with too many attributes, on which libxml2 is very slow, and a zero byte,
 * which it takes for the end of the text. */
static bool is_safe_to_parse(parser *in)
{
    size_t attributes = 0;
    bool in_tag = false;
    uint8_t quote = 0;
    for (size_t i = 0; i < in->source.size; i++) {
        uint8_t byte = in->source.data[i];
        if (byte == '<') {
            in_tag = i + 1 < in->source.size && !strchr("!?", in->source.data[i + 1]);
            attributes = quote = 0;
        } else if (in_tag && (quote ? byte == quote : byte == '"' || byte == '\'')) {
            quote = quote ? 0 : byte;
        } else if (in_tag && !quote) {
            attributes += byte == '=';
            in_tag = byte != '>';
        }
        if (byte == 0 || attributes > MOST_ATTRIBUTES) {
            job_report(in->job, SEVERITY_ERROR, position_at(in, i), "%s",
                       byte ? "this element has more attributes than the limit of 1000"
                            : "XML does not allow a zero byte; delete it");
            return false;
        }
    }
    return true;
}

bool xml_parse(job *job, span utf8, const xml_handlers *handlers, void *context)
{
    parser *in = NEW(job->arena, parser);
    *in = (parser){job, job_scratch(job), utf8, handlers, context, .at = {1, 1}};
    if (utf8.size == 0) {
        job_error(job, "the XML is empty");
        return false;
    }
    if (!is_safe_to_parse(in))
        return false;
    arena_defer(job->arena, release_parser, in);
    xmlInitParser();
    in->library = xmlCreateMemoryParserCtxt((const char *)utf8.data, (int)utf8.size);
    if (!in->library)
        arena_exhausted(job->arena);
    xmlCtxtUseOptions(in->library,
                      XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    *in->library->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                        .internalSubset = on_doctype,
                                        .startElementNs = on_start,
                                        .endElementNs = on_end,
                                        .characters = on_text,
                                        .ignorableWhitespace = on_text,
                                        .cdataBlock = on_text,
                                        .comment = on_comment,
                                        .processingInstruction = on_instruction,
                                        .serror = on_error};
    in->library->userData = in;
    xmlParseDocument(in->library);
    if (in->exhausted || (!in->library->wellFormed && !in->failed))
        arena_exhausted(job->arena);
    release_parser(in);
    return !in->failed;
}

static size_t skip_past(span text, size_t at, span end)
{
    while (at < text.size && !span_starts_with(span_from(text, at), end))
        at++;
    return at + end.size;
}

span xml_root_name(span utf8)
{
    size_t at = 0;
    while (at < utf8.size) {
        span rest = span_from(utf8, at);
        if (span_starts_with(rest, LITERAL("<?")))
            at = skip_past(utf8, at, LITERAL("?>"));
        else if (span_starts_with(rest, LITERAL("<!--")))
            at = skip_past(utf8, at, LITERAL("-->"));
        else if (rest.data[0] && strchr(" \t\r\n", rest.data[0]))
            at++;
        else
            break;
    }
    span rest = span_from(utf8, at);
    if (span_starts_with(rest, LITERAL("<!DOCTYPE ")))
        rest = span_from(rest, strlen("<!DOCTYPE "));
    else if (span_starts_with(rest, LITERAL("<")) && !span_starts_with(rest, LITERAL("<<")))
        rest = span_from(rest, 1);
    else
        return NO_BYTES;
    size_t size = 0;
    while (size < rest.size && !strchr(" \t\r\n/>[", rest.data[size]))
        size++;
    /* A list of addresses may start with <kim@corp.example>. */
    return size && memchr(rest.data, '@', size) ? NO_BYTES : span_of(rest.data, size);
}
