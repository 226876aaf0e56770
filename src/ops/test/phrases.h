/* The pieces that the reports for people are made of. */
#ifndef OLTEXT_OPS_TEST_PHRASES_H
#define OLTEXT_OPS_TEST_PHRASES_H

#include "ops/test/trial.h"

/* Writes one line. Mail and names may hold anything, so what is hard to see becomes an escape. */
void write_line(writer *out, const char *format, ...) PRINTF_LIKE(2, 3);

/* "3 messages" */
const char *counted(arena *arena, size_t count, const char *noun);
/* "rule 3 'Invoices'" */
const char *rule_phrase(arena *arena, const mail_rule *rule);
/* "all.mbox, message 3" */
const char *place_phrase(arena *arena, const char *file, mail_place place);
/* The place or the test's name, the subject and the sender. */
const char *message_phrase(const tried *tried);
/* "subject-contains: [sale, offer]" */
const char *clause_phrase(arena *arena, const clause *clause);
/* Whom mail really goes to, which an Exchange name decides. */
const char *recipient_phrase(arena *arena, const term *recipient);
const char *person_phrase(const mail_person *who);
/* "Inbox, Reports, forward-to: kim@corp.example, perhaps mark-read" */
const char *outcome_phrase(arena *arena, const outcome *outcome);

#endif
