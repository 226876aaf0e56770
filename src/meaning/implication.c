#include "meaning/implication.h"

static bool kind_implies(const element_kind *narrow, const element_kind *wide)
{
    /* Most pairs of conditions test different parts of a message, and then the loop ends without a
     * lookup. */
    while (narrow && narrow != wide && narrow->reads & wide->reads)
        narrow = element_by_key(narrow->implies);
    return narrow == wide;
}

static bool holds_a_word(const char *text, const clause *words)
{
    if (words->term_set && clause_has_term(words, text))
        return true;
    /* An escape is one character, so no word may be matched inside it. */
    if (strstr(text, "{u+"))
        return clause_has_term(words, text);
    EACH_TERM (word, words)
        if (*word->folded && strstr(text, word->folded))
            return true;
    return false;
}

static bool each_holds_a_word(const clause *narrow, const clause *words)
{
    EACH_TERM (term, narrow) {
        bool is_smtp = *term->folded != '/' && strchr(term->folded, '@');
        if ((term->person && !is_smtp) || !holds_a_word(term->folded, words))
            return false;
    }
    return narrow->term_count > 0;
}

static bool is_subset(const clause *some, const clause *all)
{
    EACH_TERM (term, some)
        if (!clause_has_term(all, term->folded))
            return false;
    return some->term_count > 0;
}

bool clause_implies(const clause *narrow, const clause *wide)
{
    if (!wide->kind->id || !kind_implies(narrow->kind, wide->kind))
        return false;
    switch (wide->type) {
    case VALUE_WORDS:
        return each_holds_a_word(narrow, wide);
    case VALUE_PEOPLE:
        return is_subset(narrow, wide);
    case VALUE_CATEGORIES:
        return is_subset(wide, narrow);
    case VALUE_NONE:
        /* What an empty list matches is not known. */
        return !narrow->terms || narrow->term_count > 0;
    case VALUE_RANGE:
        return narrow->range.min >= wide->range.min && narrow->range.max <= wide->range.max;
    default:
        return narrow->hash == wide->hash;
    }
}

bool clause_excludes(const clause *one, const clause *other)
{
    for (const element_kind *kind = one->kind; kind && kind->reads & other->kind->reads;
         kind = element_by_key(kind->implies))
        if (text_equal(kind->excludes, clause_key(other)))
            return true;
    return false;
}

bool clause_is_impossible(const clause *condition)
{
    return condition->type == VALUE_RANGE && condition->range.min > condition->range.max;
}
