/* Tells when one condition on a message decides another. Each function returns false where it is
 * not certain. */
#ifndef OLTEXT_MEANING_IMPLICATION_H
#define OLTEXT_MEANING_IMPLICATION_H

#include "meaning/term_comparer.h"

/* Whether every message that meets `narrow` meets `wide`. */
bool clause_implies(term_comparer *comparer, const clause *narrow, const clause *wide);

/* Returns the first clause of the list that `narrow` implies, or NULL. */
const clause *first_implied(term_comparer *comparer, const clause *narrow, clause_list list);

/* Whether `wide` takes all the mail that `narrow` takes. Only their conditions, their exceptions
 * and their direction count. */
bool rule_takes_all_of(term_comparer *comparer, const mail_rule *wide, const mail_rule *narrow);

/* Whether no message meets both. */
bool clause_excludes(const clause *one, const clause *other);

/* Whether it is a range or a span of dates that ends before it starts. */
bool clause_is_reversed(const clause *condition);

/* Whether nobody knows what it matches, since it has an empty list or a blank word. */
bool clause_is_blank(const clause *condition);

/* Outlook's dialog gives a rule each kind of clause only once. A rule with far more clauses than
 * there are kinds is compared with nothing, as that would take quadratic time. */
bool rule_is_comparable(const mail_rule *rule);

/* The ends of a span of dates, in seconds since 1899-12-30. Neither belongs to the span. An end
 * that is open, or is no ordinary date, is INT64_MIN or INT64_MAX. */
int64_t date_span_start(const clause *condition);
int64_t date_span_end(const clause *condition);

#endif
