/* Sums up what the rules do to many messages. Its memory depends on the rules alone. */
#ifndef OLTEXT_OPS_TEST_SUMMARY_H
#define OLTEXT_OPS_TEST_SUMMARY_H

#include "ops/test/trial.h"

typedef struct summary_of_mail summary_of_mail;

typedef struct tally {
    const char *label;
    size_t sure, unsure; /* numbers of messages */
    size_t last_message;
    bool last_was_sure;
} tally;

summary_of_mail *summary_new(arena *arena, const rule_set *rules);
void summary_add(summary_of_mail *summary, const tried *tried);
void summary_write(writer *out, const summary_of_mail *summary, const circumstances *circumstances);

const tally *summary_of_rule(const summary_of_mail *summary, const mail_rule *rule);
/* The number of messages of which some rule is unsure. */
size_t summary_unsure_count(const summary_of_mail *summary);

#endif
