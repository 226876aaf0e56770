/* The storage that says how the content was transformed, and holds the licence. */
#ifndef OLTEXT_FORMATS_RPMSG_DATA_SPACES_H
#define OLTEXT_FORMATS_RPMSG_DATA_SPACES_H

#include "formats/review.h"
#include "formats/rpmsg/streams.h"

#define CONTENT_STREAM "\tDRMContent"

extern const shape data_spaces_shape, licence_padding_shape;

/* These convert between the storage and the document's `data-spaces` and `licence`, with
 * `licence-padding` in `exact`. */
void data_spaces_decode(document_context *context, compound_entry *root, node *document,
                        node *exact);
void data_spaces_encode(document_context *context, const node *document, compound_entry *root);

void review_data_spaces(review *review, const node *spaces);

#endif
