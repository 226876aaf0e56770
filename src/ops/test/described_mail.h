/* The made-up message of a test. */
#ifndef OLTEXT_OPS_TEST_DESCRIBED_MAIL_H
#define OLTEXT_OPS_TEST_DESCRIBED_MAIL_H

#include "ops/test/trial.h"

/* Reports an error unless the node is the text of one person. */
mail_person described_person(job *job, const node *written);

/* Takes a test's `mail`, and reports its mistakes. */
const mail_message *described_mail(job *job, const node *mail);

#endif
