/* Reads the messages in a file, one at a time: an .eml, a .msg, an mbox, a .pst or an .ost. */
#ifndef OLTEXT_MAIL_MAIL_H
#define OLTEXT_MAIL_MAIL_H

#include "mail/message.h"
#include "mailbox/mailbox.h"

typedef enum mail_form {
    NOT_MAIL,
    MAIL_EML,
    MAIL_MBOX,
    MAIL_MSG,
    MAIL_MAILBOX
} mail_form;

/* Where in its file a message is. */
typedef struct mail_place {
    size_t number;      /* from 1, in an mbox or in a mailbox's folder; otherwise 0 */
    const char *folder; /* in a mailbox, as Inbox\Reports; otherwise NULL */
} mail_place;

/* What is passed to these functions is freed when they return. They run with the job's own arena,
 * so they may report to the job. */
typedef struct mail_visitor {
    /* Returns false to end the reading. */
    bool (*take)(void *context, mail_place place, const mail_message *message);
    /* Is called in place of `take` for a message, a folder or a file that cannot be read. `problem`
     * says what is wrong. */
    void (*pass)(void *context, mail_place place, const char *problem);
    void *context;
    const char *folder; /* the name or path of the one folder to read in a mailbox, or NULL */
    int codepage;       /* of 8-bit text that names none, or 0 */
} mail_visitor;

/* Tells by the first bytes alone. It allocates nothing. */
mail_form mail_form_of(const mailbox_source *source);

/* Calls the visitor for each message. Unless it reports an error, it leaves nothing in the job's
 * arena but what the next call uses again, so memory grows with neither messages nor files. The
 * errors are a `folder` that the mailbox lacks or has twice, and a build without libpff. */
void mail_read(job *job, const mailbox_source *source, mail_form form, const mail_visitor *visitor);

#endif
