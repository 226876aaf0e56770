/* The words and people of all conditions in a rule set. One search of a message answers them all,
 * and tells which rules are worth a closer look, so the time hardly depends on their number. */
#ifndef OLTEXT_MEANING_TERM_INDEX_H
#define OLTEXT_MEANING_TERM_INDEX_H

#include "mail/message.h"
#include "meaning/answer.h"
#include "meaning/rule_set.h"

typedef struct term_index term_index;
typedef VECTOR(const mail_rule *) rule_vector;

term_index *term_index_of(arena *arena, const rule_set *rules);

/* The next two are about the message that was searched last, which must still be there. */
void term_index_search(term_index *index, arena *scratch, const mail_message *message);
/* Takes a condition or exception of the rule that has the test TEST_TERMS. */
answer term_index_answer(const term_index *index, const mail_rule *rule, const clause *condition);
/* Returns the rules that are on and whose conditions may be met, in their order. */
rule_vector term_index_candidates(const term_index *index, arena *scratch);

#endif
