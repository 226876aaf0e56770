/* Compares words, people and categories, in linear time however long their lists are. Only what is
 * certain counts: the case of ASCII letters is ignored, and that of other letters is not. */
#ifndef OLTEXT_MEANING_TERM_COMPARER_H
#define OLTEXT_MEANING_TERM_COMPARER_H

#include "base/word_search.h"
#include "meaning/rule_set.h"

/* Its tables are made when a long list is first compared. */
typedef struct term_comparer {
    const mail_rule *rules;
    size_t rule_count;
    lookup sets;         /* the terms of each long list, by its address */
    word_search *search; /* for the words of all long lists */
    VECTOR(const term *) words;
} term_comparer;

/* It compares only the lists of these rules. */
static inline term_comparer term_comparer_for(arena *arena, const mail_rule *rules, size_t count)
{
    return (term_comparer){rules, count, lookup_in(arena), NULL, VECTOR_IN(arena)};
}

static inline bool term_is_blank(const term *term)
{
    return !term->text[strspn(term->text, " ")];
}

/* Whether it is certain which texts the word is a part of, and which words are a part of it. That
 * is not so for a blank word, or for one with an escape such as {U+0000}. */
bool word_is_plain(const term *word);

bool terms_are_same(const term *a, const term *b);

/* Whether the list has the term itself or, if it is a list of words, a word that is inside the
 * term. A person stands for the address. */
bool list_matches_term(term_comparer *comparer, const clause *list, const term *term);

#endif
