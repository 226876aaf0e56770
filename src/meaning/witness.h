/* Makes up a message that proves that two rules meet. It is built from the conditions of one of
 * them, and is given only if the evaluator confirms it. */
#ifndef OLTEXT_MEANING_WITNESS_H
#define OLTEXT_MEANING_WITNESS_H

#include "meaning/evaluate.h"

/* Who "me" is in a witness. */
#define WITNESS_OWNER "me@mailbox.example"

typedef struct witness {
    mail_message message;
    circumstances circumstances;
    const char *own_header; /* a line beside From, To, Cc and Subject, or NULL */
    unsigned chosen;        /* each mail_fact that matters; the rest of the message is ordinary */
} witness;

/* How a person in a witness is written. It is NULL for one that has only a name. */
static inline const char *witness_identity(const mail_person *who)
{
    return who->address ? who->address : who->exchange;
}

typedef struct witness_maker {
    const rule_set *rules;
    arena *arena, *scratch;
    evaluator *evaluator;  /* made when it is first needed */
    bool lacks_an_address; /* some person has an Exchange name and no address */
    size_t tries_left;
} witness_maker;

/* A try may take as long as a pass over all rules, so a very large set gets only so many. */
witness_maker witness_maker_for(arena *arena, const rule_set *rules);

/* These return NULL when no message was found. A witness lasts until the next call. */

/* Returns a message that meets both rules: if possible, one that no other rule keeps from
 * `stopper`. */
const witness *witness_of_cover(witness_maker *maker, const mail_rule *stopper,
                                const mail_rule *covered);
/* Returns a message on which both rules fire, in list order and in Exchange's. It is built from the
 * conditions of `pattern`, which need not be a rule of the set. */
const witness *witness_of_both(witness_maker *maker, const mail_rule *pattern,
                               const mail_rule *first, const mail_rule *second);

#endif
