#include "meaning/coverage.h"

#include "meaning/implication.h"
#include "meaning/rule_index.h"

enum {
    MOST_STOPPERS_PER_TERM = 256
};

/* A "stopper" is a rule that stops the processing of later rules. A "changer" is one that may
 * change what a later rule sees, such as the importance, and then goes on. */
typedef struct cover_search {
    term_comparer comparer;
    const mail_rule *rule; /* that a cover is sought for */
    size_t last_changer;   /* the number of the last one before `rule`, or 0 */
    size_t first_client_changer, last_server_changer; /* in the whole set, or 0 */
} cover_search;

static bool is_changer(const mail_rule *rule)
{
    return rule->enabled && !rule_stops(rule) && (rule->is_unread || rule->changes & MAIL_MARKS);
}

static void find_changers(cover_search *search, const rule_set *rules)
{
    EACH_RULE (rule, rules) {
        if (!is_changer(rule))
            continue;
        if (!search->first_client_changer && (rule->client_only || rule->is_unread))
            search->first_client_changer = rule->number;
        if (!rule->client_only)
            search->last_server_changer = rule->number;
    }
}

/* Exchange runs the server's rules first. Then more than the rules between the two in the list may
 * run between a server's rule and one of Outlook's. */
static bool may_change_between(const cover_search *search, const mail_rule *stopper)
{
    if (search->last_changer > stopper->number)
        return true;
    return !stopper->client_only && search->rule->client_only &&
           (search->last_server_changer > stopper->number ||
            (search->first_client_changer && search->first_client_changer < stopper->number));
}

static bool is_cover(void *context, const mail_rule *stopper)
{
    cover_search *search = context;
    /* A rule that needs Outlook cannot cover a server's rule, which also runs while Outlook is
     * closed. */
    if (stopper->client_only && !search->rule->client_only)
        return false;
    if (stopper->reads & MAIL_MARKS && may_change_between(search, stopper))
        return false;
    return rule_takes_all_of(&search->comparer, stopper, search->rule);
}

static bool has_blank(clause_list list)
{
    EACH_CLAUSE (clause, list)
        if (clause_is_blank(clause))
            return true;
    return false;
}

static bool is_understood(const mail_rule *rule)
{
    return !rule->is_unread && rule_is_comparable(rule) && !has_blank(rule->in[SECTION_WHEN]) &&
           !has_blank(rule->in[SECTION_UNLESS]);
}

const mail_rule **covering_rules(arena *arena, const rule_set *rules)
{
    const mail_rule **covers = NEW_ARRAY(arena, const mail_rule *, rules->count);
    struct arena *scratch = arena_child(arena);
    rule_index *stoppers = rule_index_for(scratch, rules, MOST_STOPPERS_PER_TERM);
    cover_search search = {term_comparer_for(scratch, rules->rules, rules->count)};
    find_changers(&search, rules);
    EACH_RULE (rule, rules) {
        const mail_rule **cover = &covers[rule->number - 1];
        search.rule = rule;
        if (rule->enabled && is_understood(rule)) {
            *cover = rule_index_find_wider(stoppers, rule, is_cover, &search);
            if (!*cover && rule_stops(rule))
                rule_index_add(stoppers, rule);
        }
        if (!*cover && is_changer(rule))
            search.last_changer = rule->number;
    }
    arena_free(scratch);
    return covers;
}

static void find_repeats(arena *scratch, const clause *list, const term **covers)
{
    lookup seen = lookup_in(scratch);
    EACH_TERM (term, list) {
        const char *key = term->person ? term->folded : arena_lower(scratch, term->text);
        void **first = lookup_place_text(&seen, key);
        if (!*first)
            *first = (void *)term;
        else if (terms_are_same(*first, term))
            covers[term - list->terms] = *first;
    }
}

typedef struct shortest_search {
    const span *words;
    size_t shortest;
} shortest_search;

static void keep_shortest(void *context, size_t index)
{
    shortest_search *search = context;
    if (search->words[index].size < search->words[search->shortest].size)
        search->shortest = index;
}

/* The shortest word inside another has none inside itself. */
static void find_inner_words(arena *scratch, const clause *list, const term **covers)
{
    span *words = NEW_ARRAY(scratch, span, list->term_count);
    for (size_t i = 0; i < list->term_count; i++)
        if (!covers[i] && word_is_plain(&list->terms[i]))
            words[i] = span_of_text(list->terms[i].text);
    word_search *all = word_search_of(scratch, words, list->term_count);
    for (size_t i = 0; i < list->term_count; i++) {
        shortest_search search = {words, i};
        word_search_run(all, words[i], keep_shortest, &search);
        if (search.shortest != i)
            covers[i] = &list->terms[search.shortest];
        else if (covers[i] && covers[covers[i] - list->terms])
            covers[i] = covers[covers[i] - list->terms];
    }
}

const term **covering_terms(arena *arena, const clause *list)
{
    const term **covers = NEW_ARRAY(arena, const term *, list->term_count);
    if (list->term_count < 2)
        return covers;
    struct arena *scratch = arena_child(arena);
    find_repeats(scratch, list, covers);
    if (list->type == VALUE_WORDS)
        find_inner_words(scratch, list, covers);
    arena_free(scratch);
    return covers;
}

static contradiction contradiction_at(term_comparer *comparer, const clause *condition)
{
    const mail_rule *rule = comparer->rules;
    if (clause_is_reversed(condition))
        return (contradiction){condition->type == VALUE_RANGE ? REVERSED_RANGE : REVERSED_DATE_SPAN,
                               condition};
    const clause *exception = first_implied(comparer, condition, rule->in[SECTION_UNLESS]);
    if (exception && !clause_is_blank(condition))
        return (contradiction){ALWAYS_EXCEPTED, condition, exception};
    for (const clause *other = condition + 1; other < rule->in[SECTION_WHEN].end; other++)
        if (clause_excludes(condition, other))
            return (contradiction){EXCLUSIVE_CLAUSES, condition, other};
    return (contradiction){NO_CONTRADICTION};
}

static const char *reason_for(arena *arena, const contradiction *found)
{
    const char *key = clause_key(found->condition);
    if (found->kind == ALWAYS_EXCEPTED)
        return arena_printf(arena, "all mail that meets `%s` meets the exception `%s`", key,
                            clause_key(found->other));
    if (found->kind == EXCLUSIVE_CLAUSES)
        return arena_printf(arena, "it asks for both `%s` and `%s`", key, clause_key(found->other));
    if (found->kind == REVERSED_RANGE)
        return arena_printf(arena, "`min` is above `max` in `%s`", key);
    return arena_printf(arena, "no time is both after %s and before %s",
                        found->condition->dates.after, found->condition->dates.before);
}

contradiction rule_contradiction(arena *arena, const mail_rule *rule)
{
    contradiction found = {NO_CONTRADICTION};
    if (rule->is_unread || !rule_is_comparable(rule))
        return found;
    /* Only exceptions make the comparer allocate. */
    bool has_exceptions = !clause_list_is_empty(rule->in[SECTION_UNLESS]);
    struct arena *scratch = has_exceptions ? arena_child(arena) : NULL;
    term_comparer comparer = term_comparer_for(scratch, rule, 1);
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
        if (!found.kind)
            found = contradiction_at(&comparer, condition);
    if (scratch)
        arena_free(scratch);
    if (found.kind)
        found.reason = reason_for(arena, &found);
    return found;
}
