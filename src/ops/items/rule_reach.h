/* Compares versions of a rule by the mail that they take and by what they do with it. */
#ifndef OLTEXT_OPS_ITEMS_RULE_REACH_H
#define OLTEXT_OPS_ITEMS_RULE_REACH_H

#include "meaning/rule_set.h"

/* Actions that cannot be taken back, so that it matters exactly which mail they get. */
enum {
    DRASTIC = DELETES_MAIL | SENDS_MAIL | REPLIES | STARTS_PROGRAM | RUNS_SCRIPT | RUNS_ADD_IN
};

/* Models rules apart from their files. They must use the same keys. */
const mail_rule *rules_apart(arena *arena, const node *const *rules, size_t count);

/* Whether the rule is on, and this action of it is drastic. A move is easily undone, so it counts
 * only if the rule has no condition. */
bool is_drastic(const mail_rule *rule, const clause *action);
/* `recipient` is NULL for an action without any. */
bool performs(const mail_rule *rule, const clause *action, const term *recipient);

#endif
