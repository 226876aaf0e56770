/* A set of rules as a typed model, for code that must know what rules do. It is read-only: a
 * command that changes rules changes the tree. */
#ifndef OLTEXT_MEANING_RULE_SET_H
#define OLTEXT_MEANING_RULE_SET_H

#include "meaning/clause.h"

typedef struct mail_rule {
    const char *name;
    size_t number; /* from 1 */
    position at;
    bool enabled;
    bool is_unread; /* oltext cannot read all of it, so it may test and do more than this says */
    uint32_t applies_to; /* a `direction`, or any other number that a file has there */
    clause_list in[SECTION_COUNT];
    unsigned reads, changes, traits; /* those of all its clauses together */
    /* The first clause that a server cannot run, or NULL. That may be a move from an Exchange
     * mailbox into a .pst, or any clause of a rule for sent mail. */
    const clause *client_only;
    const struct mail_rule *repeats; /* the first earlier rule that does the same, if both are on */
} mail_rule;

typedef struct rule_set {
    const mail_rule *rules; /* in the order in which they run */
    size_t count;
    directory directory;
} rule_set;

/* Takes a conformed document of rules that encodes without an error, and borrows its text. */
const rule_set *rule_set_of(arena *arena, const node *document);

/* Whether no later rule sees a message that this one fires on. */
static inline bool rule_stops(const mail_rule *rule)
{
    return rule->traits & (STOPS_RULES | ERASES_MAIL);
}

/* This macro declares the loop variable `name`. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define EACH_RULE(name, set)                                                                       \
    for (const mail_rule *name = (set)->rules; name < (set)->rules + (set)->count; name++)
// NOLINTEND(bugprone-macro-parentheses)

#endif
