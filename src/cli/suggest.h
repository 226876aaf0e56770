/* Finds the name that a misspelt word was meant to be. */
#ifndef OLTEXT_CLI_SUGGEST_H
#define OLTEXT_CLI_SUGGEST_H

#include <stddef.h>

typedef struct suggestion {
    const char *word;
    size_t length;
    const char *name; /* the nearest so far; NULL while none is near enough */
    size_t distance;  /* what the next name has to beat */
} suggestion;

suggestion suggestion_for(const char *word, size_t length);
void suggestion_consider(suggestion *nearest, const char *name);

#endif
