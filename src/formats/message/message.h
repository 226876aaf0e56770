/* Messages: .msg files. */
#ifndef OLTEXT_FORMATS_MESSAGE_H
#define OLTEXT_FORMATS_MESSAGE_H

#include "formats/format.h"

extern const format message_format;

/* The format of the document that a message has under this key, or NULL for any other key. */
const format *message_payload_format(const char *key);

/* The code page of a message's 8-bit strings, from the code page that it states, its locale, and
 * the code page in which it was sent. Each is 0 if it is not known, and so is the result. */
int message_codepage_of(job *job, int stated, int locale, int internet);

#endif
