/* Rights-managed mail: the attachment message.rpmsg, and the message that is encrypted in it. */
#ifndef OLTEXT_FORMATS_RPMSG_H
#define OLTEXT_FORMATS_RPMSG_H

#include "formats/format.h"

extern const format rpmsg_format, rpmsg_content_format;
extern const shape rpmsg_content_shape;

extern const shape rpmsg_document_shape;

/* These turn the user's input into the `key` and the `cipher` of format_options, or report what is
 * wrong with it. The key file may be raw, hex or base64. */
span rpmsg_read_key(job *job, span key_file);
const char *rpmsg_read_cipher(job *job, const char *name);

#endif
