/* Finds the rules that may take another rule's mail, without comparing all pairs.
 *
 * A rule is filed under the terms (words, people, categories) of its rarest condition. Mail that is
 * chosen by some term can meet that condition only if one of them is a part of that term, so only
 * the term's parts are looked up. */
#ifndef OLTEXT_MEANING_RULE_INDEX_H
#define OLTEXT_MEANING_RULE_INDEX_H

#include "meaning/rule_set.h"

typedef struct rule_index rule_index;

/* The index starts empty. `most_per_term` limits the rules that are filed under one term, which
 * keeps the time linear when thousands of rules differ in no term. */
rule_index *rule_index_for(arena *arena, const rule_set *rules, size_t most_per_term);
void rule_index_add(rule_index *index, const mail_rule *rule);

typedef bool rule_test(void *context, const mail_rule *candidate);

/* Returns the first candidate that passes the test, or NULL. The candidates are the rules that are
 * filed under a part of the term. If `term` is NULL, they are the rules without any terms. */
const mail_rule *rule_index_find(rule_index *index, const term *term, rule_test *test,
                                 void *context);

/* Does the same among the rules that may take all the mail of `rule`. */
const mail_rule *rule_index_find_wider(rule_index *index, const mail_rule *rule, rule_test *test,
                                       void *context);

#endif
