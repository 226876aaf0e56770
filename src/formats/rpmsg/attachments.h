/* The storage "Attachment List" of a protected message. */
#ifndef OLTEXT_FORMATS_RPMSG_ATTACHMENTS_H
#define OLTEXT_FORMATS_RPMSG_ATTACHMENTS_H

#include "formats/rpmsg/streams.h"

extern const shape attachments_shape;

/* These convert between the storage and the document's `attachments`, with `counted` in `exact`. If
 * the table of contents has an unexpected structure, the decoder leaves the whole storage in the
 * tree. */
void attachments_decode(document_context *context, compound_entry *root, bool is_rtf,
                        node *document, node *exact);
void attachments_encode(document_context *context, const node *document, bool is_rtf,
                        compound_entry *root);

/* These are values of PidTagAttachMethod. */
enum kind {
    KIND_OTHER = 0,
    KIND_FILE = 1,
    KIND_MESSAGE = 5,
    KIND_OLE = 6
};

enum {
    DESCRIPTION_VERSION = 0x0203
};

int64_t attachment_kind(const node *attachment);
/* These give the `flags` and the `aspect` that `placement` has for a kind of attachment. */
int64_t usual_object_flag(int64_t kind);
int64_t usual_aspect(int64_t kind);

#endif
