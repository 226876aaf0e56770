/* Detecting, decoding and encoding, for all formats that are XML. */
#ifndef OLTEXT_FORMATS_XML_DOCUMENT_H
#define OLTEXT_FORMATS_XML_DOCUMENT_H

#include "formats/review.h"
#include "formats/xml/content.h"
#include "formats/xml/markup.h"

/* The root of oltext's own XML syntax. */
#define XML_OWN_ROOT "oltext"

typedef struct xml_dialect {
    const char *root;           /* NULL accepts any root; such a format has no `other` */
    const char *namespace_name; /* the one that Outlook gives the root, or NULL */
    /* Fills in the document, and marks the nodes that it used as taken. Returns false when the XML
     * does not match the dialect. */
    bool (*read)(arena *arena, xml_node *root, node *document, node *exact);
    /* Fills in the root element as Outlook would. If the dialect's `root` is NULL, both functions
     * get the XML_DOCUMENT node instead of the root element. */
    void (*build)(job *job, const node *document, xml_node *root);
    reviewer *review;
} xml_dialect;

/* These serve as the functions of each format that has a `dialect`. */

/* Only a file with the dialect's root is parsed, to see whether it fits. */
bool xml_detect(document_context *context, span bytes);
node *xml_decode(document_context *context, span bytes);
void xml_encode(document_context *context, const node *document, writer *out);

#endif
