/* When one test of a message makes another certain. */
#include "ops/check/rule_facts.h"

static const struct {
    const char *narrow, *wide;
} wider_kinds[] = {
    {"subject-contains", "subject-or-body-contains"},
    {"body-contains", "subject-or-body-contains"},
    {"from", "sender-address-contains"},
    {"sent-to", "recipient-address-contains"},
    {"only-to-me", "to-me"},
    {"only-to-me", "to-or-cc-me"},
    {"to-me", "to-or-cc-me"},
    {"cc-me", "to-or-cc-me"},
    {"category", "any-category"},
    {"rss-title-contains", "any-rss-feed"},
};

static bool kind_implies(const clause *narrow, const clause *wide)
{
    if (narrow->kind == wide->kind)
        return true;
    for (size_t i = 0; i < COUNT_OF(wider_kinds); i++)
        if (clause_is(narrow, wider_kinds[i].narrow) && clause_is(wide, wider_kinds[i].wide))
            return true;
    return false;
}

static bool holds_a_word(const char *text, const clause *words)
{
    if (words->term_set.count && clause_has_term(words, text))
        return true;
    /* An escape is one character, so no word may be matched inside it. */
    if (strstr(text, "{u+"))
        return clause_has_term(words, text);
    for (size_t i = 0; i < words->term_count; i++)
        if (*words->terms[i] && strstr(text, words->terms[i]))
            return true;
    return false;
}

static bool each_holds_a_word(const clause *narrow, const clause *words)
{
    for (size_t i = 0; i < narrow->term_count; i++) {
        const char *term = narrow->terms[i];
        bool is_smtp = *term != '/' && strchr(term, '@');
        if ((narrow->type == CLAUSE_PEOPLE && !is_smtp) || !holds_a_word(term, words))
            return false;
    }
    return narrow->term_count > 0;
}

static bool is_subset(const clause *some, const clause *all)
{
    for (size_t i = 0; i < some->term_count; i++)
        if (!clause_has_term(all, some->terms[i]))
            return false;
    return some->term_count > 0;
}

static bool is_within(const node *inner, const node *outer)
{
    return map_integer(inner, "min", 0) >= map_integer(outer, "min", 0) &&
           map_integer(inner, "max", INT64_MAX) <= map_integer(outer, "max", INT64_MAX);
}

bool clause_implies(const clause *narrow, const clause *wide)
{
    if (!wide->kind->id || !kind_implies(narrow, wide))
        return false;
    switch (wide->type) {
    case CLAUSE_WORDS:
        return each_holds_a_word(narrow, wide);
    case CLAUSE_PEOPLE:
        return is_subset(narrow, wide);
    case CLAUSE_CATEGORIES:
        return is_subset(wide, narrow);
    case CLAUSE_OTHER:
        break;
    }
    if (!wide->kind->layout)
        return narrow->type == CLAUSE_OTHER || narrow->term_count > 0;
    if (clause_is(wide, "size-kb") || clause_is(wide, "relevance"))
        return is_within(narrow->value, wide->value);
    return narrow->hash == wide->hash;
}
