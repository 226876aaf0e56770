/* What the parts of a trial share. */
#ifndef OLTEXT_OPS_TEST_TRIAL_H
#define OLTEXT_OPS_TEST_TRIAL_H

#include "meaning/outcome.h"
#include "ops/test/test.h"

/* What one set of rules does to one message. */
typedef struct treatment {
    const evaluator *evaluator;
    rule_steps steps;
    outcome outcome;
    const struct treatment *server_first; /* NULL unless Exchange's order ends otherwise */
} treatment;

static inline const treatment *on_exchange(const treatment *usual)
{
    return usual->server_first ? usual->server_first : usual;
}

/* How the old rules and the new differ for one message. */
typedef enum difference {
    NO_DIFFERENCE,
    OTHER_RESULT,
    OTHER_RESULT_ON_EXCHANGE, /* only when the server's rules run first */
    OTHER_DOUBTS              /* the same may happen, but it depends on other questions */
} difference;

/* One message, and all that is known about it. It lives in `arena` until the next one. */
typedef struct tried {
    arena *arena;
    const char *file;
    mail_place place;
    const char *test; /* its name, if the message is that of a test */
    const mail_message *message;
    const circumstances *circumstances;
    treatment now;
    treatment old; /* `evaluator` is NULL unless there are old rules */
    difference differs;
} tried;

struct trial {
    job *job;
    arena *scratch;
    trial_settings settings;
    circumstances circumstances;
    const rule_set *rules;
    evaluator *evaluator, *old_evaluator;
    bool has_two_orders;
    VECTOR(const mail_rule *) asked; /* the rules that --why names */

    const char *file; /* that is being read */
    bool reads_mailbox;
    writer out;
    struct summary_of_mail *summary;
    const char *first_explanation;
    size_t messages, tests, failed_tests, unreadable, skipped_files, mailboxes;
    size_t differing, perhaps_differing;
    size_t without_address; /* messages whose sender has only an Exchange name */
    size_t reordered;       /* messages that end otherwise in Exchange's order */
    const char *first_reordered;
};

/* Runs the rules, and counts the message. `tried` has the members up to `circumstances`. */
void trial_try(trial *trial, tried *tried);
/* Adds a message to the report, and frees `tried->arena`. `failures` is a list of texts for a test,
 * and NULL for real mail. */
void trial_report(trial *trial, const tried *tried, const node *failures);

/* Returns the person that the text names; all members are NULL if it names none. */
mail_person person_named(arena *arena, const char *written);

#endif
