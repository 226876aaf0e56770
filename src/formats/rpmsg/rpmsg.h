/* Rights-managed mail: the attachment message.rpmsg, and the message that is encrypted in it. */
#ifndef OLTEXT_FORMATS_RPMSG_H
#define OLTEXT_FORMATS_RPMSG_H

#include "formats/format.h"

extern const format rpmsg_format, rpmsg_content_format;
extern const shape rpmsg_content_shape;

extern const shape rpmsg_document_shape;

#endif
