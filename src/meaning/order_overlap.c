#include "meaning/order_overlap.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "meaning/implication.h"

#include <stdlib.h>

/* What comparing two clauses, or two terms, adds to `work`. Comparing two numbers adds 1. */
enum {
    COST_OF_TEXT = 16
};

static bool is_plain_ascii(const char *text)
{
    return !text || (is_ascii(span_of_text(text)) && !strchr(text, '{'));
}

/* A group stands for its members too, and nothing tells who a bare name is. */
static bool names_single_senders(const clause *condition)
{
    if (condition->type != VALUE_PEOPLE || condition->kind->reads != MAIL_SENDER)
        return false;
    EACH_TERM (term, condition) {
        const rule_person *who = term->person;
        if (who->is_group || who->has_other_address || (!who->address && !who->exchange) ||
            !is_plain_ascii(who->address) || !is_plain_ascii(who->exchange))
            return false;
    }
    return condition->term_count > 0;
}

static int compare_keys(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static sender_set set_of_people(arena *arena, const clause *condition)
{
    uint64_t *keys = NEW_ARRAY(arena, uint64_t, 2 * condition->term_count);
    sender_set set = {keys};
    EACH_TERM (term, condition) {
        const rule_person *who = term->person;
        if (who->address)
            keys[set.count++] = hash_text(0, arena_lower(arena, who->address));
        if (who->exchange)
            keys[set.count++] = hash_text(0, arena_lower(arena, who->exchange));
        set.lacks_address |= !who->address;
        set.lacks_exchange |= !who->exchange;
    }
    qsort(keys, set.count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < set.count; i++)
        set.filter |= (uint64_t)1 << keys[i] % 64;
    return set;
}

sender_set senders_of(arena *arena, const mail_rule *rule)
{
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
        if (names_single_senders(condition))
            return set_of_people(arena, condition);
    return (sender_set){0};
}

bool senders_differ(overlap_test *test, const sender_set *a, const sender_set *b)
{
    /* An Exchange name alone may belong to an address alone. */
    if (!a->count || !b->count || (a->lacks_address && b->lacks_exchange) ||
        (a->lacks_exchange && b->lacks_address))
        return false;
    if (!(a->filter & b->filter))
        return true;
    const sender_set *few = a->count < b->count ? a : b;
    const sender_set *many = few == a ? b : a;
    test->work += COST_OF_TEXT * few->count;
    for (size_t i = 0; i < few->count; i++)
        if (bsearch(&few->keys[i], many->keys, many->count, sizeof *many->keys, compare_keys))
            return false;
    return true;
}

/* Outlook looks for the word in the sender's search key: the type of address, a colon and the
 * address. */
static bool is_in_key(const char *word, const char *type, const char *address)
{
    if (!address)
        return false;
    for (; *type; type++)
        if (text_starts_any_case(type, word) ||
            (text_starts_any_case(word, type) &&
             text_starts_any_case(address, word + strlen(type))))
            return true;
    return text_find_any_case(address, word) != NULL;
}

static bool no_sender_has_a_word(overlap_test *test, const clause *people, const clause *words)
{
    enum {
        MOST_PAIRS = 1 << 20
    };
    uint64_t pairs = (uint64_t)people->term_count * words->term_count;
    if (words->type != VALUE_WORDS || words->kind->reads != MAIL_SENDER || !pairs ||
        pairs > MOST_PAIRS || !names_single_senders(people))
        return false;
    EACH_TERM (sender, people) {
        const rule_person *who = sender->person;
        EACH_TERM (word, words) {
            test->work += COST_OF_TEXT + strlen(word->text) + strlen(sender->text);
            if (!who->address || !word_is_plain(word) || !is_plain_ascii(word->text) ||
                is_in_key(word->text, "SMTP:", who->address) ||
                is_in_key(word->text, "EX:", who->exchange))
                return false;
        }
    }
    return true;
}

static bool accounts_differ(const bound_item *a, const bound_item *b)
{
    return a && b && a->id.size && b->id.size && !span_equal(a->id, b->id) &&
           !text_equal_any_case(a->name, b->name);
}

/* The caller tries both orders. */
static bool rules_out(overlap_test *test, const clause *a, const clause *b)
{
    if (a->kind != b->kind)
        return clause_excludes(a, b) || no_sender_has_a_word(test, a, b) ||
               (a->kind->test == TEST_AUTOMATIC_REPLY && b->kind->test == TEST_MEETING);
    switch (a->kind->test) {
    case TEST_IMPORTANCE:
    case TEST_SENSITIVITY:
        return a->number != b->number;
    case TEST_SIZE:
        return a->range.max < b->range.min;
    case TEST_DATE:
        return date_span_end(a) <= date_span_start(b);
    case TEST_ACCOUNT:
        return accounts_differ(a->bound, b->bound);
    default:
        return false;
    }
}

static bool rule_rules_out(overlap_test *test, const mail_rule *a, const mail_rule *b,
                           unsigned unsteady)
{
    EACH_CLAUSE (own, a->in[SECTION_WHEN]) {
        unsigned reads = own->kind->reads;
        if (reads & unsteady || !(reads & b->reads))
            continue;
        EACH_CLAUSE (condition, b->in[SECTION_WHEN]) {
            test->work += COST_OF_TEXT;
            if (reads & condition->kind->reads && rules_out(test, own, condition))
                return true;
        }
        EACH_CLAUSE (exception, b->in[SECTION_UNLESS]) {
            test->work += COST_OF_TEXT * (1 + own->term_count);
            if (clause_implies(&test->comparer, own, exception) && !clause_is_blank(own))
                return true;
        }
    }
    return false;
}

bool clauses_are_disjoint(overlap_test *test, const mail_rule *a, const mail_rule *b,
                          unsigned unsteady)
{
    return rule_rules_out(test, a, b, unsteady) || rule_rules_out(test, b, a, unsteady);
}
