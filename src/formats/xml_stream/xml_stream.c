#include "formats/xml_stream/xml_stream.h"

#include "base/unicode.h"
#include "formats/xml/document.h"

static const field exact_fields[] = {XML_STYLE_FIELD, XML_MARKUP_FIELD, TOLERATED_FIELD, {0}};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"content", &xml_content_shape, "The root element, and any comments around it.", true},
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape xml_stream_document_shape = RECORD_SHAPE("xml-stream", document_fields);

static bool read_stream(arena *arena, xml_node *file, node *document, node *exact)
{
    (void)exact;
    xml_rest_read(arena, file, document);
    return true;
}

static void build_stream(job *job, const node *document, xml_node *file)
{
    job_state mark = job_mark(job);
    const node *content = map_get(document, "content");
    size_t roots = 0;
    bool faulty = !content;
    EACH (item, content) {
        const node *name = map_get(item, "element");
        faulty |= item->flags & NODE_FAULTY;
        if (name && ++roots > 1)
            node_error(job, item, "XML has one root element; move this into that one's `content`");
        else if (text_equal(node_text(name, ""), XML_OWN_ROOT))
            node_error(job, name, "that root marks oltext's own XML; choose another name");
        else if (node_count(item) == 1 && map_get(item, "text"))
            node_error(job, item, "text cannot stand outside the root element; move it inside");
    }
    xml_rest_build(job, file, document, 0);
    if (!roots && !faulty && !job_failed_since(job, mark))
        node_error(job, content, "XML needs a root element; add one such as `- element: view`");
}

/* Exchange declares prefixes that it never uses, so only a use counts. */
static void review_prefix(review *review, const node *place, const char *name)
{
    arena *arena = review->job->arena;
    if (strchr(name, ':') && !text_starts_any_case(name, "xmlns:") &&
        !text_starts_any_case(name, "xml:"))
        review_report(review, (flaw){place, "prefix", text_new(arena, name)},
                      "configuration XML allows no namespace prefix; take it off `%s`",
                      text_excerpt(arena, name));
}

static void review_content(review *review, const node *parent)
{
    EACH (item, map_get(parent, "content")) {
        review_prefix(review, item, map_text(item, "element", ""));
        EACH (attribute, map_get(item, "attributes"))
            review_prefix(review, attribute, attribute->key);
        review_content(review, item);
    }
}

static const xml_dialect dialect = {
    .read = read_stream, .build = build_stream, .review = review_content};

static size_t count_elements(const node *parent)
{
    size_t count = map_get(parent, "element") != NULL;
    EACH (item, map_get(parent, "content"))
        count += count_elements(item);
    return count;
}

static summary summarize(const node *document)
{
    return (summary){0, count_elements(document), "element", "elements", NULL};
}

const format xml_stream_format = {
    .name = "xml-stream",
    .help = "Any other configuration XML, such as a folder's view, as a plain tree.",
    .shape = &xml_stream_document_shape,
    .dialect = &dialect,
    .detect = xml_detect,
    .decode = xml_decode,
    .encode = xml_encode,
    .summarize = summarize,
};
