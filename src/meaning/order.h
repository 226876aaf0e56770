/* Tells whether the order of two rules matters. If it does not, they can change places wherever
 * they are neighbours, and every message is treated as before: in list order, and in Exchange's
 * order, where the server's rules run first. What is not certain counts as mattering. */
#ifndef OLTEXT_MEANING_ORDER_H
#define OLTEXT_MEANING_ORDER_H

#include "meaning/order_overlap.h"

/* Why two rules must keep their order. */
typedef enum order_tie {
    NO_TIE,
    TIED_BY_UNKNOWN, /* one runs a script or an add-in, or cannot be read */
    TIED_BY_STOP,    /* both may fire on one message, and one keeps the other from it */
    TIED_BY_READING, /* one changes what the other tests */
    TIED_BY_MARKS    /* both may fire on one message, and the later one's mark stays */
} order_tie;

/* These are bits. The order of two rules that share one does not matter, which spares a caller
 * most comparisons in a large set. */
enum rule_freedom {
    HAS_OWN_SENDERS = 1 << 0, /* it needs one of certain addresses, which no earlier rule needs */
    LEAVES_NO_MARK = 1 << 1   /* it neither stops nor changes the message */
};

typedef struct rule_profile {
    const mail_rule *rule;
    sender_set senders;
    uint64_t actions;        /* equal for rules that do the same */
    unsigned reads, changes; /* each mail_fact, with those that it may touch indirectly */
    uint8_t freedoms;
    bool stops;
    bool is_opaque;     /* it may do anything */
    bool is_idempotent; /* when it fires twice in a row, the second time changes nothing */
} rule_profile;

typedef struct rule_order {
    const rule_profile *profiles; /* by the rule's index */
    overlap_test overlaps;
} rule_order;

rule_order rule_order_of(arena *arena, const rule_set *rules);

/* The answer is the same in both directions. */
order_tie order_tie_between(rule_order *order, const rule_profile *a, const rule_profile *b);

/* Whether no message makes both fire, whichever of them comes first. */
bool rules_are_disjoint(rule_order *order, const rule_profile *a, const rule_profile *b);

/* Is equal for clauses that certainly mean the same. Unlike `hash`, it tells letters outside ASCII
 * from those in the other case. */
uint64_t clause_fingerprint(const clause *clause);

#endif
