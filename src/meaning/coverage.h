/* Finds the rules and words that can have no effect. Each answer is certain, so what it names may
 * be deleted. Empty lists, empty words, rules that oltext cannot read, and a difference in the case
 * of letters outside ASCII prove nothing. */
#ifndef OLTEXT_MEANING_COVERAGE_H
#define OLTEXT_MEANING_COVERAGE_H

#include "meaning/rule_set.h"

/* Returns, for each rule by index, the earlier rule that stops and takes all its mail, or NULL.
 * That holds in list order and in Exchange's order, where the server's rules run first. A rule that
 * is off neither covers nor is covered, and a rule that covers is not covered itself. */
const mail_rule **covering_rules(arena *arena, const rule_set *rules);

/* Returns, for each term by index, another term of the list that makes it needless, or NULL. That
 * is an earlier repeat or, in a list of words, a shorter word inside it. A term that covers is not
 * covered itself, so all covered terms can be removed at once. */
const term **covering_terms(arena *arena, const clause *list);

typedef enum contradiction_kind {
    NO_CONTRADICTION,
    ALWAYS_EXCEPTED,    /* all mail that meets `condition` meets the exception `other` */
    EXCLUSIVE_CLAUSES,  /* no mail meets both `condition` and `other` */
    REVERSED_RANGE,     /* `min` is above `max` */
    REVERSED_DATE_SPAN, /* `after` is not earlier than `before` */
} contradiction_kind;

typedef struct contradiction {
    contradiction_kind kind;
    const clause *condition, *other;
    const char *reason; /* words that can follow "it never fires, since "; NULL if there is none */
} contradiction;

/* Tells why no message can meet the rule, whether it is on or off. */
contradiction rule_contradiction(arena *arena, const mail_rule *rule);

#endif
