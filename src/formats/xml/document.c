#include "formats/xml/document.h"

#include "base/source.h"
#include "base/unicode.h"
#include "base/xml.h"

/* Exchange's serializer declares these whether it uses them or not. */
static const xml_attribute idle_namespaces[] = {
    {"xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"},
    {"xmlns:xsd", "http://www.w3.org/2001/XMLSchema"},
};

static void take_if(const xml_node *root, const char *name, const char *value)
{
    xml_node *attribute = xml_attribute_of(root, name);
    if (attribute && text_equal(attribute->value, value))
        attribute->is_taken = true;
}

/* NULL when the file does not fit. */
static node *read_meaning(arena *pool, const xml_dialect *dialect, const xml_file *file,
                          node *exact)
{
    node *document = map_new(pool);
    if (!dialect->root)
        return dialect->read(pool, file->document, document, exact) ? document : NULL;
    if (!text_equal(file->root->name, dialect->root) || !xml_take_container(pool, file->root) ||
        !dialect->read(pool, file->root, document, exact))
        return NULL;
    take_if(file->root, "xmlns", dialect->namespace_name);
    for (size_t i = 0; i < COUNT_OF(idle_namespaces) && !file->uses_prefixes; i++)
        take_if(file->root, idle_namespaces[i].name, idle_namespaces[i].value);
    xml_other_read(pool, file->document, document);
    return document;
}

static xml_node *build(job *work, const xml_dialect *dialect, const node *document)
{
    arena *pool = work->pool;
    xml_node *file = xml_new(pool, XML_DOCUMENT, "", "");
    xml_node *root = dialect->root ? xml_add_container(pool, file, dialect->root) : file;
    dialect->build(work, document, root);
    if (!dialect->root)
        return file;
    for (size_t i = 0; i < COUNT_OF(idle_namespaces); i++) {
        xml_node *idle =
            xml_add_attribute(pool, root, idle_namespaces[i].name, idle_namespaces[i].value);
        idle->is_default = idle->is_hidden = true;
    }
    if (dialect->namespace_name)
        xml_add_attribute(pool, root, "xmlns", dialect->namespace_name)->is_default = true;
    xml_other_build(work, file, document);
    return file;
}

/* Detection is not told the code page of 8-bit text, and letters do not change what fits. */
static span without_8bit_text(arena *pool, span bytes)
{
    if (utf8_valid_length(bytes) == bytes.size)
        return bytes;
    uint8_t *ascii = arena_alloc(pool, bytes.size);
    for (size_t i = 0; i < bytes.size; i++)
        ascii[i] = bytes.data[i] < 0x80 ? bytes.data[i] : 'x';
    return span_of(ascii, bytes.size);
}

static bool is_of_dialect(job *work, const xml_dialect *dialect, span bytes)
{
    source_encoding form = source_detect_encoding(bytes);
    span text = span_from(bytes, form.mark_size);
    /* Damage further on is for the decoder to report. */
    if (form.unit_size > 1)
        source_to_utf8(work, bytes, &text);
    span root = xml_root_name(text);
    if (!dialect->root)
        return root.size && !span_equal(root, LITERAL(XML_OWN_ROOT));
    if (!span_equal(root, span_of_text(dialect->root)))
        return false;
    xml_file file;
    return xml_scan(work, form.unit_size > 1 ? bytes : without_8bit_text(work->pool, text),
                    &file) &&
           read_meaning(work->pool, dialect, &file, map_new(work->pool));
}

bool xml_detect(job *work, const xml_dialect *dialect, span bytes)
{
    if (!xml_starts_with_tag(bytes))
        return false;
    job trial;
    job_init(&trial, job_scratch(work));
    bool detected = is_of_dialect(&trial, dialect, bytes);
    arena_free(trial.pool);
    return detected;
}

node *xml_decode(job *work, const xml_dialect *dialect, span bytes)
{
    xml_file file;
    if (!xml_scan(work, bytes, &file))
        return NULL;
    if (text_equal(file.root->name, XML_OWN_ROOT)) {
        job_error(work, "this is oltext's text already; `encode` makes Outlook's file of it");
        return NULL;
    }
    node *exact = map_new(work->pool);
    node *document = read_meaning(work->pool, dialect, &file, exact);
    if (!document) {
        job_error(work,
                  "this XML is not the <%s> that the format expects; `--from xml-stream` reads any",
                  dialect->root);
        return NULL;
    }
    map_put(document, "exact", exact);
    job_state mark = job_mark(work);
    xml_node *built = build(work, dialect, document);
    job_rewind(work, mark);
    xml_markup_read(work, &file, built, exact);
    if (!exact->count)
        map_remove(document, "exact");
    return document;
}

void xml_encode(job *work, const xml_dialect *dialect, const node *document, writer *out)
{
    xml_markup_write(work, out, build(work, dialect, document), map_get(document, "exact"));
}
