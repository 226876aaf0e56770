/* Parses XML into nodes that record how they were written. */
#ifndef OLTEXT_FORMATS_XML_SCAN_H
#define OLTEXT_FORMATS_XML_SCAN_H

#include "formats/xml/charset.h"
#include "formats/xml/dom.h"

typedef struct xml_file {
    xml_charset charset;
    span text; /* all of it, as UTF-8 */
    const char *declaration;
    span ending;
    xml_node *document, *root;
    bool uses_prefixes;
} xml_file;

/* `fallback_codepage` is for 8-bit text that does not declare its own. False after an error. */
bool xml_scan(job *job, span bytes, int fallback_codepage, xml_file *file);
bool xml_is_well_formed(job *job, span utf8);
/* Whether the character may stand behind the last tag. */
bool xml_is_trailing(uint32_t character);

#endif
