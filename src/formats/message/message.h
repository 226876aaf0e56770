/* Messages: .msg files. */
#ifndef OLTEXT_FORMATS_MESSAGE_H
#define OLTEXT_FORMATS_MESSAGE_H

#include "formats/format.h"

extern const format message_format;

/* The format of the document that a message has under this key, or NULL for any other key. */
const format *message_payload_format(const char *key);

#endif
