/* Finds all of many words in a text, in one pass over it, by Aho and Corasick's method. The case of
 * ASCII letters is ignored. */
#ifndef OLTEXT_BASE_WORD_SEARCH_H
#define OLTEXT_BASE_WORD_SEARCH_H

#include "base/arena.h"

typedef struct word_search word_search;

/* The words may repeat. They are not needed after the call. An empty word is never found. */
word_search *word_search_of(arena *arena, const span *words, size_t count);

/* Calls `found` once for each word that occurs in the text, with its index in `words`. The time is
 * linear in the size of the text and the number of calls. */
void word_search_run(word_search *search, span text, void (*found)(void *context, size_t index),
                     void *context);

#endif
