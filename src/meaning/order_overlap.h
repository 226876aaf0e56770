/* Proves that no message meets two rules. */
#ifndef OLTEXT_MEANING_ORDER_OVERLAP_H
#define OLTEXT_MEANING_ORDER_OVERLAP_H

#include "meaning/term_comparer.h"

/* The people of whom one must have sent a message for a rule to fire. */
typedef struct sender_set {
    const uint64_t *keys; /* the sorted hashes of their addresses and Exchange names */
    size_t count;         /* 0 if the rule has no such condition, or may match others too */
    uint64_t filter; /* a bit for each key, so that most pairs of sets are told apart at once */
    bool lacks_address, lacks_exchange; /* one of them does */
} sender_set;

typedef struct overlap_test {
    term_comparer comparer;
    uint64_t work; /* grows with the time that all tests have taken, so that a caller can give up */
} overlap_test;

sender_set senders_of(arena *arena, const mail_rule *rule);
bool senders_differ(overlap_test *test, const sender_set *a, const sender_set *b);

/* Whether the rules' other clauses prove it. One that reads any of the `unsteady` facts proves
 * nothing, since the two rules may not see the same there. */
bool clauses_are_disjoint(overlap_test *test, const mail_rule *a, const mail_rule *b,
                          unsigned unsteady);

#endif
