/* What happens to a message in the end, whichever rules bring it about. */
#ifndef OLTEXT_MEANING_OUTCOME_H
#define OLTEXT_MEANING_OUTCOME_H

#include "meaning/evaluate.h"

#define INBOX "Inbox"
#define SENT_ITEMS "Sent Items"
#define DELETED_ITEMS "Deleted Items"

/* One copy of the message, one recipient that it is sent to, one mark that it keeps, and so on. */
typedef struct consequence {
    const clause *action; /* NULL for the message that stays where it was */
    const term *term;     /* the one person or category, for an action with a list of them */
    const char *folder;   /* where this copy is, as the rules' text calls it; otherwise NULL */
    bool is_sure;
    uint64_t doubt; /* as in rule_step */
} consequence;
typedef VECTOR(consequence) outcome;

/* A mark that a later rule replaces for certain is left out. The message that stays comes first. */
outcome outcome_of(arena *arena, const rule_steps *steps, const circumstances *circumstances);

/* These take outcomes of one message, which may come from different rule sets. */

/* Whether the same happens for certain, and the same may happen. */
bool same_results(const outcome *a, const outcome *b);
/* Whether, besides, what may happen depends on the same open questions. */
bool same_doubts(const outcome *a, const outcome *b);

#endif
