/* Warnings about what a specification forbids, but a file can hold.
 *
 * A format reviews a document twice with the same code. Decoding notes each flaw in `exact`, and
 * encoding warns of the flaws that are not noted there. So a file's own flaws come back quietly,
 * and those that were typed get a warning. */
#ifndef OLTEXT_FORMATS_REVIEW_H
#define OLTEXT_FORMATS_REVIEW_H

#include "formats/format.h"

typedef struct review {
    job *job;
    node *noted; /* the list for `exact` while decoding, and otherwise NULL */
    lookup tolerated;
    codepage codepage; /* of the document; set only for a `reviewer` */
} review;

review review_of_file(job *job);
/* `exact` may be NULL. */
review review_of_text(job *job, const node *exact);
/* Adds what a review_of_file found to `exact`. */
void review_store(const review *review, node *exact);

typedef struct flaw {
    const node *place;
    /* These two identify the flaw in stored text, so a topic must never be renamed. A noted flaw
     * gets a warning again once its subject is edited. The subject may be NULL. */
    const char *topic;
    const node *subject;
} flaw;

void review_report(review *review, flaw flaw, const char *format, ...) PRINTF_LIKE(3, 4);

/* For a format that reviews its document as a whole. review_decoded returns `document`, which may
 * be NULL. review_encoded does nothing once the job has an error, which may have left nodes
 * empty. */
typedef void reviewer(review *review, const node *document);
node *review_decoded(document_context *context, node *document, reviewer *look);
void review_encoded(document_context *context, const node *document, reviewer *look);

extern const shape tolerated_shape;

// clang-format off
#define TOLERATED_FIELD                                                                            \
    {"tolerated", &tolerated_shape, "Fingerprints of the file's own flaws, which get no warning."}
// clang-format on

#endif
