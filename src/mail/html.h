/* Makes plain text of an HTML body. */
#ifndef OLTEXT_MAIL_HTML_H
#define OLTEXT_MAIL_HTML_H

#include "base/writer.h"

/* Takes UTF-8. `aside` gets a line for each thing that only some conversions keep: the targets of
 * links, the sources and descriptions of pictures, and the title. It may be `text` itself. */
void write_html_as_text(writer *text, writer *aside, span html);

/* The character set that a <meta> element names. It is CHARSET_UNNAMED if there is none, or if
 * plain ASCII makes it needless. */
int charset_in_html(span html);

/* Reads the reference such as &amp; or &#233; at `*at`, and moves past it. Returns '&' if it is
 * none. */
uint32_t take_entity(span html, size_t *at);

#endif
