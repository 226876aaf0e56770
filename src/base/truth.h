/* An answer that may not be known. */
#ifndef OLTEXT_BASE_TRUTH_H
#define OLTEXT_BASE_TRUTH_H

#include <stdbool.h>

typedef enum truth {
    TRUTH_NO,
    TRUTH_UNSURE,
    TRUTH_YES
} truth;

static inline truth truth_of(bool known)
{
    return known ? TRUTH_YES : TRUTH_NO;
}

static inline truth truth_not(truth a)
{
    return (truth)(TRUTH_YES - a);
}

static inline truth truth_and(truth a, truth b)
{
    return a < b ? a : b;
}

static inline truth truth_or(truth a, truth b)
{
    return a > b ? a : b;
}

/* For something that is either `a` or `b`, when it is not known which. */
static inline truth truth_either(truth a, truth b)
{
    return a == b ? a : TRUTH_UNSURE;
}

#endif
