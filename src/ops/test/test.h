/* A trial of rules on mail: the work of `oltext test`. */
#ifndef OLTEXT_OPS_TEST_H
#define OLTEXT_OPS_TEST_H

#include "mail/mail.h"
#include "tree/node.h"

typedef struct trial trial;

/* The members are those of oltext_options and oltext_mail. */
typedef struct trial_settings {
    const char *const *me;
    const char *account;
    bool this_computer, sent;
    const char *in_folder;
    const char *why;
    bool json;
    int codepage;
    void (*print)(void *context, const char *text, size_t size);
    void (*progress)(void *context, size_t messages);
    void *context;
} trial_settings;

/* The documents are of rules, and encode without an error. `old_rules` may be NULL. Returns NULL
 * after an error in the settings. */
trial *trial_start(job *job, const node *rules, const node *old_rules,
                   const trial_settings *settings);

void trial_read_mail(trial *trial, const mailbox_source *source, mail_form form);
/* Takes a conformed document of rule tests. `file` may be NULL. */
void trial_run_tests(trial *trial, const char *file, const node *document);
/* These two are for a file without mail: one that should have had some, and any other. */
void trial_pass_file(trial *trial, const char *file, const char *problem);
void trial_skip_file(trial *trial);

/* Returns what is left to print. Sets the job's `findings` if a test failed, the two rule sets
 * differ, or a message could not be read. It is an error if there was no message at all. */
span trial_finish(trial *trial);

#endif
