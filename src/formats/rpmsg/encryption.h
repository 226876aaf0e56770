/* Decrypts and encrypts the stream DRMContent with the key in the context's options. */
#ifndef OLTEXT_FORMATS_RPMSG_ENCRYPTION_H
#define OLTEXT_FORMATS_RPMSG_ENCRYPTION_H

#include "formats/context.h"
#include "tree/shape.h"

extern const shape encryption_exact_shape;

/* Decrypts and decodes the content. Adds `cipher` and `content` to the document, and `encryption`
 * to `exact`. Returns false after an error. */
bool encryption_decode(document_context *context, uint64_t size, span ciphertext, node *document,
                       node *exact);
/* Encodes and encrypts the document's `content`. Returns the whole stream: the size of the plain
 * content, followed by the ciphertext. */
span encryption_encode(document_context *context, const node *document);

#endif
