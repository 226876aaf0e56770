/* Finds the known name that a misspelt one most likely meant. */
#ifndef OLTEXT_BASE_SPELLING_H
#define OLTEXT_BASE_SPELLING_H

#include "base/arena.h"

/* Counts the insertions, deletions, changes and swaps that turn `a` into `b`, ignoring ASCII case.
 * Returns SIZE_MAX for very long texts. */
size_t edit_distance(const char *a, const char *b);

typedef struct guess {
    const char *typed;
    const char *nearest; /* NULL until a candidate was offered */
    size_t distance;
} guess;

static inline guess guess_for(const char *typed)
{
    return (guess){typed, NULL, SIZE_MAX};
}

void guess_offer(guess *best, const char *candidate);
/* Whether the nearest candidate is near enough for the difference to be a typo. */
bool guess_is_close(const guess *best);

/* Whether the two are equal when letter case, spaces, underscores, hyphens and plus signs are
 * ignored. */
bool same_key_loosely(const char *typed, const char *key);

#endif
