/* Says in words what the rules do to one message. */
#ifndef OLTEXT_OPS_TEST_EXPLAIN_H
#define OLTEXT_OPS_TEST_EXPLAIN_H

#include "ops/test/trial.h"

/* These write lines that are indented under the message's own. */
void explain_message(writer *out, const tried *tried);
/* Goes through each condition and exception of one rule. */
void explain_rule(writer *out, const tried *tried, const mail_rule *rule);
void explain_difference(writer *out, const tried *tried);

/* Returns constant text that says why a rule is unsure, or NULL if that is only for an earlier rule
 * that may stop. */
const char *own_doubt(const rule_step *step, const circumstances *circumstances);

#endif
