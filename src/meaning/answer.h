/* Whether a message meets one condition, and why. */
#ifndef OLTEXT_MEANING_ANSWER_H
#define OLTEXT_MEANING_ANSWER_H

#include "base/truth.h"
#include "meaning/clause.h"

typedef struct answer {
    truth holds;
    const term *term; /* the word, person or category that decided it, or NULL */
    /* Constant text. For a yes with a term it goes on from that term: "is in the subject". For a
     * doubt it says what is not known. Otherwise it is NULL. */
    const char *reason;
    uint64_t doubtful_terms; /* a hash of all that may match, if the doubt is about some only */
} answer;

/* The doubt is kept only if the answer is unsure. */
static inline answer answer_of(truth holds, const char *doubt)
{
    return (answer){holds, NULL, holds == TRUTH_UNSURE ? doubt : NULL};
}

#endif
