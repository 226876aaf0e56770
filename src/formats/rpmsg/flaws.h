/* What MS-OXORMMS and MS-OFFCRYPTO require of a protected message and of its content. */
#ifndef OLTEXT_FORMATS_RPMSG_FLAWS_H
#define OLTEXT_FORMATS_RPMSG_FLAWS_H

#include "formats/review.h"

void review_envelope(review *review, const node *document);
void review_content(review *review, const node *document);

#endif
