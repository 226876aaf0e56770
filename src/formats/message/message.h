/* Messages: .msg files. */
#ifndef OLTEXT_FORMATS_MESSAGE_H
#define OLTEXT_FORMATS_MESSAGE_H

#include "formats/format.h"

extern const format message_format;

#endif
