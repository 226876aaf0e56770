/* The stream DRMContent, opened and closed with the job's key. */
#ifndef OLTEXT_FORMATS_RPMSG_ENCRYPTION_H
#define OLTEXT_FORMATS_RPMSG_ENCRYPTION_H

#include "formats/context.h"
#include "tree/shape.h"

extern const shape encryption_exact_shape;

/* Adds `cipher` and `content` to the document, and `encryption` to `exact`. False after an error.
 */
bool encryption_decode(document_context *context, uint64_t size, span ciphertext, node *document,
                       node *exact);
/* The whole stream. */
span encryption_encode(document_context *context, const node *document);

#endif
