#include "formats/xml/document.h"

#include "base/source.h"
#include "base/unicode.h"
#include "base/workspace.h"
#include "base/xml.h"

/* Exchange's serializer declares these whether it uses them or not. */
static const xml_attribute serializer_namespaces[] = {
    {"xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"},
    {"xmlns:xsd", "http://www.w3.org/2001/XMLSchema"},
};

static void take_if(const xml_node *root, const char *name, const char *value)
{
    xml_node *attribute = xml_attribute_of(root, name);
    if (attribute && text_equal(attribute->value, value))
        attribute->is_taken = true;
}

/* Returns NULL when the file does not match the dialect. */
static node *read_meaning(arena *arena, const xml_dialect *dialect, const xml_file *file,
                          node *exact)
{
    node *document = map_new(arena);
    if (!dialect->root)
        return dialect->read(arena, file->document, document, exact) ? document : NULL;
    if (!text_equal(file->root->name, dialect->root) || !xml_take_container(arena, file->root) ||
        !dialect->read(arena, file->root, document, exact))
        return NULL;
    take_if(file->root, "xmlns", dialect->namespace_name);
    for (size_t i = 0; i < COUNT_OF(serializer_namespaces) && !file->uses_prefixes; i++)
        take_if(file->root, serializer_namespaces[i].name, serializer_namespaces[i].value);
    xml_other_read(arena, file->document, document);
    return document;
}

static xml_node *build(job *job, const xml_dialect *dialect, const node *document)
{
    arena *arena = job->arena;
    xml_node *file = xml_new(arena, XML_DOCUMENT, "", "");
    xml_node *root = dialect->root ? xml_add_container(arena, file, dialect->root) : file;
    dialect->build(job, document, root);
    if (!dialect->root)
        return file;
    for (size_t i = 0; i < COUNT_OF(serializer_namespaces); i++) {
        xml_node *attribute = xml_add_attribute(arena, root, serializer_namespaces[i].name,
                                                serializer_namespaces[i].value);
        attribute->is_default = attribute->is_hidden = true;
    }
    if (dialect->namespace_name)
        xml_add_attribute(arena, root, "xmlns", dialect->namespace_name)->is_default = true;
    xml_other_build(job, file, document);
    return file;
}

/* Detection does not know the code page of 8-bit text. Such characters cannot affect which dialect
 * matches, so they are replaced with a letter. */
static span without_8bit_text(arena *arena, span bytes)
{
    if (utf8_valid_length(bytes) == bytes.size)
        return bytes;
    uint8_t *ascii = arena_alloc(arena, bytes.size);
    for (size_t i = 0; i < bytes.size; i++)
        ascii[i] = bytes.data[i] < 0x80 ? bytes.data[i] : 'x';
    return span_of(ascii, bytes.size);
}

static bool is_of_dialect(job *job, const xml_dialect *dialect, span bytes)
{
    source_encoding encoding = source_detect_encoding(bytes);
    span text = span_from(bytes, encoding.mark_size);
    /* Damage further on is for the decoder to report. */
    if (encoding.unit_size > 1)
        source_to_utf8(job, bytes, 0, &text);
    span root = xml_root_name(text);
    if (!dialect->root)
        return root.size && !span_equal(root, LITERAL(XML_OWN_ROOT));
    if (!span_equal(root, span_of_text(dialect->root)))
        return false;
    xml_file file;
    return xml_scan(job, encoding.unit_size > 1 ? bytes : without_8bit_text(job->arena, text),
                    DEFAULT_CODEPAGE, &file) &&
           read_meaning(job->arena, dialect, &file, map_new(job->arena));
}

bool xml_detect(document_context *context, span bytes)
{
    job *job = context->job;
    const xml_dialect *dialect = context->format->dialect;
    if (!xml_starts_with_tag(bytes))
        return false;
    struct job trial;
    job_init(&trial, job_scratch(job));
    bool detected = is_of_dialect(&trial, dialect, bytes);
    arena_free(trial.arena);
    return detected;
}

static void keep_strings(arena *arena, xml_node *scanned)
{
    if (scanned->is_item)
        scanned->identity = arena_text(arena, span_of_text(scanned->identity));
    if (*scanned->source->before_end)
        scanned->source->before_end = arena_text(arena, span_of_text(scanned->source->before_end));
    EACH_XML (child, scanned->children)
        keep_strings(arena, child);
}

/* Works like read_meaning, but adds `exact`, and keeps only the document and the strings that
 * reading gave to the scanned nodes. */
static node *read_document(job *job, const xml_dialect *dialect, const xml_file *file)
{
    arena *scratch = job_scratch(job);
    node *exact = map_new(scratch);
    node *document = read_meaning(scratch, dialect, file, exact);
    if (document) {
        map_put(document, "exact", exact);
        document = node_keep(job->arena, document);
        keep_strings(job->arena, file->document);
    }
    arena_free(scratch);
    return document;
}

static node *scan_and_compare(document_context *context, span bytes)
{
    job *job = context->job;
    const xml_dialect *dialect = context->format->dialect;
    xml_file file;
    if (!xml_scan(job, bytes, context->codepage.number, &file))
        return NULL;
    if (text_equal(file.root->name, XML_OWN_ROOT)) {
        job_error(job, "this is oltext's text already; `encode` makes Outlook's file of it");
        return NULL;
    }
    node *document = read_document(job, dialect, &file);
    if (!document) {
        job_error(job,
                  "this XML is not the <%s> that the format expects; `--from xml-stream` reads any",
                  dialect->root);
        return NULL;
    }
    node *exact = map_get(document, "exact");
    job_state mark = job_mark(job);
    xml_node *built = build(job, dialect, document);
    job_rewind(job, mark);
    xml_markup_read(job, &file, built, exact);
    if (!exact->count)
        map_remove(document, "exact");
    return review_decoded(context, document, dialect->review);
}

/* The two trees of XML take many times the room of the document, so they are freed at once. */
node *xml_decode(document_context *context, span bytes)
{
    workspace decoding = workspace_open(context->job);
    const node *document = scan_and_compare(context, bytes);
    node *kept = document ? node_keep(decoding.outer, document) : NULL;
    workspace_close(&decoding);
    return kept;
}

void xml_encode(document_context *context, const node *document, writer *out)
{
    job *job = context->job;
    const xml_dialect *dialect = context->format->dialect;
    workspace encoding = workspace_open(job);
    xml_markup_write(job, out, build(job, dialect, document), map_get(document, "exact"));
    review_encoded(context, document, dialect->review);
    workspace_close(&encoding);
}
