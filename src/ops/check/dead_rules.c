/* Finds rules that can never fire.
 *
 * A "stopper" is a rule that stops the processing of later rules. It "covers" a later rule if it
 * takes all of that rule's mail. To avoid comparing all pairs, each stopper is indexed by the terms
 * (words, people, categories) of its rarest condition. A rule that it covers must have one of those
 * terms as a substring of one of its own, so only its substrings are looked up. */
#include "base/unicode.h"
#include "meaning/implication.h"
#include "ops/check/checker.h"

enum {
    LONGEST_KEY = 48,
    MOST_PER_KEY = 256 /* keeps the time linear when thousands of rules differ in no term */
};

typedef struct stopper {
    const mail_rule *rule;
    size_t changes; /* how many rules before it may change a message and go on */
    struct stopper *next;
} stopper;

typedef struct bucket {
    size_t uses; /* of the key in all rules' conditions */
    size_t count;
    stopper *first, *last;
    const mail_rule *searched_for;
} bucket;

typedef struct stop_index {
    lookup by_key;
    bucket without_terms;
    bool has_length[LONGEST_KEY + 1];
    size_t changes;
} stop_index;

static bool may_change_message(const mail_rule *rule)
{
    return rule->is_unread || rule->changes & MAIL_MARKS;
}

static const clause *implied_in(const clause *narrow, clause_list list)
{
    EACH_CLAUSE (wide, list)
        if (clause_implies(narrow, wide))
            return wide;
    return NULL;
}

static bool follows_from(const clause *wide, clause_list list)
{
    EACH_CLAUSE (narrow, list)
        if (clause_implies(narrow, wide))
            return true;
    return false;
}

static bool covers(const mail_rule *earlier, const mail_rule *later)
{
    /* A rule that needs Outlook cannot cover a server's rule, which also runs while Outlook is
     * closed. */
    if (earlier->applies_to != later->applies_to || (earlier->client_only && !later->client_only))
        return false;
    EACH_CLAUSE (condition, earlier->in[SECTION_WHEN])
        if (!follows_from(condition, later->in[SECTION_WHEN]))
            return false;
    EACH_CLAUSE (exception, earlier->in[SECTION_UNLESS])
        if (!implied_in(exception, later->in[SECTION_UNLESS]))
            return false;
    return true;
}

/* A long term is indexed by its end, since Exchange names all start alike. */
static span key_of(const char *term)
{
    span text = span_of_text(term);
    return text.size > LONGEST_KEY ? span_from(text, text.size - LONGEST_KEY) : text;
}

static bucket *bucket_of(stop_index *index, const char *term)
{
    void **place = lookup_place(&index->by_key, key_of(term));
    if (!*place)
        *place = NEW(index->by_key.arena, bucket);
    return *place;
}

static void file_under(stop_index *index, bucket *place, const mail_rule *rule)
{
    if (place->count == MOST_PER_KEY)
        return;
    stopper *added = NEW(index->by_key.arena, stopper);
    *added = (stopper){rule, index->changes, NULL};
    *(place->last ? &place->last->next : &place->first) = added;
    place->last = added;
    place->count++;
}

static void add_stopper(stop_index *index, const mail_rule *rule)
{
    const clause *rarest = NULL;
    size_t fewest = SIZE_MAX;
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN]) {
        size_t uses = 0;
        for (size_t i = 0; i < condition->term_count; i++)
            uses += bucket_of(index, condition->terms[i].folded)->uses;
        if (uses && uses < fewest) {
            fewest = uses;
            rarest = condition;
        }
    }
    if (!rarest)
        file_under(index, &index->without_terms, rule);
    for (size_t i = 0; rarest && i < rarest->term_count; i++) {
        index->has_length[key_of(rarest->terms[i].folded).size] = true;
        file_under(index, bucket_of(index, rarest->terms[i].folded), rule);
    }
}

static const mail_rule *search_bucket(const stop_index *index, bucket *place, const mail_rule *rule)
{
    if (!place || place->searched_for == rule)
        return NULL;
    place->searched_for = rule;
    for (const stopper *next = place->first; next; next = next->next)
        if (covers(next->rule, rule) &&
            (next->changes == index->changes || !(next->rule->reads & MAIL_MARKS)))
            return next->rule;
    return NULL;
}

static const mail_rule *search_parts(const stop_index *index, span term, const mail_rule *rule)
{
    const mail_rule *found = NULL;
    for (size_t size = 1; size <= LONGEST_KEY; size++)
        for (size_t at = 0; index->has_length[size] && !found && at + size <= term.size; at++)
            found = search_bucket(index, lookup_get(&index->by_key, span_of(term.data + at, size)),
                                  rule);
    return found;
}

static const mail_rule *find_cover(stop_index *index, const mail_rule *rule)
{
    const mail_rule *found = search_bucket(index, &index->without_terms, rule);
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN]) {
        /* Words and people are alternatives, and a stopper must cover each, so looking up the first
         * is enough. Categories are all required, so a stopper may have any of them. */
        size_t wanted = condition->type == VALUE_CATEGORIES ? SIZE_MAX : 1;
        for (size_t i = 0; !found && i < wanted && i < condition->term_count; i++)
            found = search_parts(index, span_of_text(condition->terms[i].folded), rule);
    }
    return found;
}

void check_never_fires(checker *checker)
{
    stop_index index = {.by_key = lookup_in(checker->arena)};
    EACH_RULE (rule, checker->rules)
        EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
            for (size_t i = 0; i < condition->term_count; i++)
                bucket_of(&index, condition->terms[i].folded)->uses++;
    EACH_RULE (rule, checker->rules) {
        if (!rule->enabled)
            continue;
        const mail_rule *cover = rule->is_unread ? NULL : find_cover(&index, rule);
        bool stops = rule->traits & STOPS_RULES;
        if (cover && !rule->repeats)
            found_in_rule(
                checker, rule, rule->at,
                arena_printf(checker->arena,
                             "it never fires, since rule %zu '%s' takes all its mail and stops",
                             cover->number, text_excerpt(checker->arena, cover->name)));
        else if (!cover && stops && !rule->is_unread)
            add_stopper(&index, rule);
        else if (!cover && !stops && may_change_message(rule))
            index.changes++;
    }
}

static const char *contradiction_of(arena *arena, const mail_rule *rule, const clause *condition)
{
    const char *key = clause_key(condition);
    const clause *exception = implied_in(condition, rule->in[SECTION_UNLESS]);
    if (exception)
        return arena_printf(
            arena, "it never fires, since all mail that meets `%s` meets the exception `%s`", key,
            clause_key(exception));
    EACH_CLAUSE (other, rule->in[SECTION_WHEN])
        if (clause_excludes(condition, other))
            return arena_printf(arena, "it never fires, since it asks for both `%s` and `%s`", key,
                                clause_key(other));
    if (clause_is_impossible(condition))
        return arena_printf(arena, "it never fires, since `min` is above `max` in `%s`", key);
    return NULL;
}

void check_contradiction(checker *checker)
{
    EACH_RULE (rule, checker->rules) {
        EACH_CLAUSE (condition, rule->in[SECTION_WHEN]) {
            const char *text = contradiction_of(checker->arena, rule, condition);
            if (text) {
                found_in_rule(checker, rule, condition->at, text);
                break;
            }
        }
    }
}
