/* Works out which rules fire on a message. It is a model of Outlook: docs/matching.md says what it
 * rests on. */
#ifndef OLTEXT_MEANING_EVALUATE_H
#define OLTEXT_MEANING_EVALUATE_H

#include "mail/message.h"
#include "meaning/answer.h"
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

/* How one rule fared. */
typedef struct rule_step {
    const mail_rule *rule;
    truth meets_conditions, meets_exception;
    truth fires;
    /* One for each condition and exception. In a run that does not explain, those that cannot
     * change the result are left out, as TRUTH_NO. */
    const answer *when, *unless;
    const mail_rule *stopper; /* the earlier rule that stops, or else the first that may; or NULL */
    truth is_stopped;
    /* If `fires` is unsure, a hash of the open questions that it depends on. It is the same in any
     * rule set that has those questions. */
    uint64_t doubt;
} rule_step;
typedef VECTOR(rule_step) rule_steps;

typedef enum run_kind {
    RUN_IN_ORDER,     /* gives the rules that fire or may fire */
    RUN_SERVER_FIRST, /* the same in Exchange's order: its own rules, then those that need Outlook
                       */
    RUN_EXPLAINED     /* in order, and gives every rule */
} run_kind;

/* Searches a message for the runs that follow. All that is passed must last until those end. */
void evaluator_take(evaluator *evaluator, arena *scratch, const mail_message *message,
                    const circumstances *circumstances);
rule_steps evaluator_run(const evaluator *evaluator, run_kind kind);

/* Whether the rule is on, and is for this kind of mail. */
truth rule_applies(const mail_rule *rule, const circumstances *circumstances);

#endif
