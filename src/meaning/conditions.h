/* Puts one condition or exception to a message. */
#ifndef OLTEXT_MEANING_CONDITIONS_H
#define OLTEXT_MEANING_CONDITIONS_H

#include "meaning/evaluate.h"
#include "meaning/marks.h"
#include "meaning/term_index.h"

/* A message as a rule meets it. */
typedef struct delivery {
    const mail_message *message;
    const circumstances *circumstances;
    const term_index *terms; /* which has searched the message */
    marks marks;
    size_t computers; /* how many the rules name */
} delivery;

answer condition_answer(const delivery *delivery, const mail_rule *rule, const clause *condition);

#endif
