/* Finds the known name that a misspelt one most likely meant. */
#ifndef OLTEXT_BASE_SPELLING_H
#define OLTEXT_BASE_SPELLING_H

#include "base/arena.h"

/* Insertions, deletions, changes and swaps, ignoring ASCII case; SIZE_MAX for very long texts. */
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
/* Whether the nearest candidate is near enough to be a slip of the hand. */
bool guess_is_close(const guess *best);

/* Equal but for letter case, and for spaces, underscores, hyphens and plus signs. */
bool same_key_loosely(const char *typed, const char *key);

#endif
