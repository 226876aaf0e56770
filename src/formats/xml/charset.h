/* Converts the bytes of an XML file to UTF-8 and back. */
#ifndef OLTEXT_FORMATS_XML_CHARSET_H
#define OLTEXT_FORMATS_XML_CHARSET_H

#include "base/job.h"

/* Each value is the size of a code unit in bytes, negative for big-endian. */
enum {
    XML_UTF8 = 1,
    XML_UTF16_LE = 2,
    XML_UTF16_BE = -2,
    XML_UTF32_LE = 4,
    XML_UTF32_BE = -4
};

typedef struct xml_charset {
    int encoding;
    int codepage; /* of an 8-bit file, else 0 */
    bool has_mark;
    size_t padding; /* zero bytes at the end */
} xml_charset;

/* Whether the first character that is not white space is `<`. */
bool xml_starts_with_tag(span bytes);
/* Converts the bytes to terminated UTF-8, without the byte-order mark and the padding. Returns
 * false after an error. */
bool xml_charset_read(job *job, span bytes, int fallback_codepage, xml_charset *charset,
                      span *utf8);
void xml_charset_write(job *job, writer *out, const xml_charset *charset, span utf8);
bool xml_charset_has(job *job, const xml_charset *charset, uint32_t character);

#endif
