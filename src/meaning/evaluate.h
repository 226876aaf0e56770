/* Works out which rules fire on a message. It is a model of Outlook: docs/matching.md says what it
 * rests on. */
#ifndef OLTEXT_MEANING_EVALUATE_H
#define OLTEXT_MEANING_EVALUATE_H

#include "mail/message.h"
#include "meaning/rule_set.h"

/* What rules can depend on besides the message. Zero stands for "not known". */
typedef struct circumstances {
    const char *const *me; /* the owner's addresses and Exchange names, ending with NULL */
    const char *account;   /* the name of the account that the message came through */
    bool on_this_computer; /* the rules run on the computer that they name */
    bool is_sent;          /* the owner sends the message; otherwise it is received */
} circumstances;

typedef struct evaluator evaluator;

/* Indexes the words and people of all rules, so that a message is searched only once. */
evaluator *evaluator_of(arena *arena, const rule_set *rules);

/* Whether the message meets the rule's conditions and none of its exceptions. Other rules, whether
 * this one is on, and whether it is for sent or received mail, are left out of account. The rule
 * must be one of the evaluator's. `scratch` may be reset afterwards. */
truth evaluator_matches(evaluator *evaluator, arena *scratch, const mail_rule *rule,
                        const mail_message *message, const circumstances *circumstances);

#endif
