/* Finds mail that two rules move, so that it ends up in two copies.
 *
 * Almost any two rules could take one message: one for its sender, and the other for its subject.
 * That is no mistake. So each message that is tried is made for one rule alone, from one word or
 * person of each of its conditions, and it counts only if the other rule takes it as well. */
#include "base/unicode.h"
#include "meaning/implication.h"
#include "meaning/rule_index.h"
#include "ops/check/checker.h"

enum {
    MOST_MOVERS_PER_TERM = 32
};

typedef struct move_search {
    checker *checker;
    rule_index *movers;
    term_comparer comparer;
    bool *is_reported;     /* for each rule */
    const mail_rule *rule; /* that the messages are made for */
    mail_rule pattern;     /* that rule, with one term in each list and without exceptions */
} move_search;

/* Deleting is a move to Deleted Items. */
static const clause *first_move(const clause *action, const clause *end)
{
    for (; action < end; action++)
        if (action->kind->traits & DISPOSES_OF_MAIL && !(action->kind->traits & ERASES_MAIL))
            return action;
    return NULL;
}

static const clause *move_of(const mail_rule *rule)
{
    if (!rule->enabled || rule->is_unread || rule->repeats || !rule_is_comparable(rule))
        return NULL;
    return first_move(rule->in[SECTION_THEN].first, rule->in[SECTION_THEN].end);
}

static const char *doing_of(arena *arena, const clause *move)
{
    return move->kind->traits & FILES_MAIL
               ? arena_printf(arena, "moves it to '%s'", text_excerpt(arena, move->bound->key))
               : "deletes it";
}

static void report(move_search *search, const mail_rule *first, const mail_rule *second,
                   const witness *proof)
{
    arena *arena = search->checker->arena;
    search->is_reported[second->number - 1] = true;
    finding *found = found_in_rule(
        search->checker, second, move_of(second)->at,
        arena_printf(arena,
                     "some mail ends up in two copies, since rule %zu '%s' %s and then this one %s",
                     first->number, text_excerpt(arena, first->name),
                     doing_of(arena, move_of(first)), doing_of(arena, move_of(second))));
    give_example(arena, found, proof);
}

/* Returns false, so that the search goes on. */
static bool try_pair(void *context, const mail_rule *other)
{
    move_search *search = context;
    const mail_rule *first = other < search->rule ? other : search->rule;
    const mail_rule *second = other < search->rule ? search->rule : other;
    if (first == second || rule_stops(first) || search->is_reported[second->number - 1])
        return false;
    /* The exceptions are left to the witness. */
    mail_rule conditions = *other;
    conditions.in[SECTION_UNLESS] = (clause_list){0};
    if (!rule_takes_all_of(&search->comparer, &conditions, &search->pattern))
        return false;
    const witness *proof =
        witness_of_both(search->checker->witnesses, &search->pattern, first, second);
    if (proof)
        report(search, first, second, proof);
    return false;
}

static void try_messages_for(move_search *search, const mail_rule *rule, arena *scratch)
{
    clause_list when = rule->in[SECTION_WHEN];
    size_t count = (size_t)(when.end - when.first);
    clause *narrowed = NEW_ARRAY(scratch, clause, count);
    for (size_t i = 0; i < count; i++) {
        narrowed[i] = when.first[i];
        narrowed[i].term_count = when.first[i].term_count > 0;
        narrowed[i].term_set = NULL;
    }
    search->rule = rule;
    search->pattern = (mail_rule){.applies_to = rule->applies_to,
                                  .in[SECTION_WHEN] = {narrowed, narrowed + count}};
    rule_index_find(search->movers, NULL, try_pair, search);
    for (size_t i = 0; i < count; i++) {
        EACH_TERM (term, &when.first[i]) {
            narrowed[i].terms = term;
            rule_index_find(search->movers, term, try_pair, search);
        }
        narrowed[i].terms = when.first[i].terms;
    }
}

/* People choose both "move it" and "delete it", as if a move left the message in the Inbox. */
static bool report_own_moves(checker *checker, const mail_rule *rule)
{
    const clause *move = move_of(rule);
    const clause *again = move ? first_move(move + 1, rule->in[SECTION_THEN].end) : NULL;
    if (!again)
        return false;
    arena *arena = checker->arena;
    finding *found =
        found_in_rule(checker, rule, again->at,
                      arena_printf(arena, "its mail ends up in two copies, since it %s and also %s",
                                   doing_of(arena, move), doing_of(arena, again)));
    found->remedy = "remove one of the two actions";
    give_example(arena, found, witness_of_both(checker->witnesses, rule, rule, rule));
    return true;
}

void check_filed_twice(checker *checker)
{
    const rule_set *rules = checker->rules;
    bool *is_reported = NEW_ARRAY(checker->arena, bool, rules->count);
    bool any_goes_on = false;
    EACH_RULE (rule, rules) {
        is_reported[rule->number - 1] = report_own_moves(checker, rule);
        any_goes_on |= move_of(rule) && !rule_stops(rule);
    }
    if (!any_goes_on)
        return;
    arena *scratch = arena_child(checker->arena);
    move_search search = {checker, rule_index_for(scratch, rules, MOST_MOVERS_PER_TERM),
                          term_comparer_for(scratch, rules->rules, rules->count), is_reported};
    EACH_RULE (rule, rules)
        if (move_of(rule))
            rule_index_add(search.movers, rule);
    EACH_RULE (rule, rules)
        if (move_of(rule) && checker->witnesses->tries_left)
            try_messages_for(&search, rule, scratch);
    arena_free(scratch);
    if (checker->witnesses->tries_left)
        return;
    finding *rest = found_in_file(checker, "so many rules overlap that not all were compared");
    make_minor(rest);
    rest->remedy = "mend those that are named, and check again";
}
