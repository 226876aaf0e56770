/* The properties of a stored message that rules can test, and the mail in a .pst or .ost. A .msg is
 * read into the same form. */
#ifndef OLTEXT_MAILBOX_STORED_MAIL_H
#define OLTEXT_MAILBOX_STORED_MAIL_H

#include "mailbox/mailbox.h"

typedef enum mail_property {
    MAIL_CLASS,
    MAIL_SUBJECT_TEXT,
    MAIL_SUBJECT_PREFIX,
    MAIL_SUBJECT_REST,
    MAIL_PLAIN_BODY,
    MAIL_HTML_BODY,
    MAIL_RTF_BODY,
    MAIL_TRANSPORT_HEADERS,
    MAIL_STATED_CODEPAGE,
    MAIL_INTERNET_CODEPAGE,
    MAIL_LOCALE,
    MAIL_MESSAGE_FLAGS,
    MAIL_STORED_SIZE,
    MAIL_DELIVERY_TIME,
    MAIL_SUBMIT_TIME,
    MAIL_IMPORTANCE_LEVEL,
    MAIL_SENSITIVITY_LEVEL,
    MAIL_FLAG_STATUS,
    MAIL_DISPLAY_TO,
    MAIL_DISPLAY_CC,
    MAIL_DISPLAY_BCC,
    /* Each of these three is the first of the properties in person_property. */
    MAIL_SENDER_NAME,
    MAIL_AUTHOR_NAME = MAIL_SENDER_NAME + 6,
    MAIL_RECIPIENT_NAME = MAIL_AUTHOR_NAME + 6,
    MAIL_RECIPIENT_TYPE = MAIL_RECIPIENT_NAME + 6,
    MAIL_ATTACHMENT_NAME,
    MAIL_ATTACHMENT_IS_HIDDEN,
    MAIL_ATTACHMENT_FLAGS,
    /* These two are named, so their ids differ from file to file. */
    MAIL_KEYWORDS,
    MAIL_FLAG_REQUEST,
    NO_MAIL_PROPERTY
} mail_property;

typedef enum person_property {
    PERSON_NAME,
    PERSON_ADDRESS_TYPE,
    PERSON_ADDRESS,
    PERSON_SMTP_ADDRESS,
    PERSON_SEARCH_KEY,
    PERSON_ENTRY_ID
} person_property;

typedef struct named_ids {
    uint32_t keywords, flag_request; /* 0 if the file has no such name */
} named_ids;

/* Takes the three streams of a file's map of names. */
named_ids named_ids_in(span sets, span entries, span strings);
mail_property mail_property_of(const named_ids *names, uint32_t id);

typedef struct stored_value {
    mail_property property;
    unsigned type;
    span bytes;
} stored_value;

/* A message, a recipient or an attachment. Each item of a list is a value of its own. */
typedef VECTOR(stored_value) stored_object;
typedef VECTOR(stored_object) stored_objects;

typedef struct stored_message {
    stored_object own;
    stored_objects recipients, attachments;
    int64_t least_size, most_size; /* for a message that does not state its size */
} stored_message;

static inline stored_message stored_message_in(arena *arena)
{
    return (stored_message){VECTOR_IN(arena), VECTOR_IN(arena), VECTOR_IN(arena), 0, INT32_MAX};
}

/* `folder` is a path such as Inbox\Reports, or NULL for the whole mailbox. `number` counts all the
 * items in the folder from 1, and is 0 for the folder itself. */
typedef struct stored_mail_visitor {
    /* Returns false to end the reading. Each of these two may reset `message_arena`. */
    bool (*take)(void *context, const char *folder, size_t number, const stored_message *message);
    void (*pass)(void *context, const char *folder, size_t number, const char *problem);
    void *context;
    const char *folder; /* as in a mail_visitor */
    int codepage;
    arena *file_arena, *message_arena;
} stored_mail_visitor;

/* Calls the visitor for each item in the folders that a user sees. Only a `folder` that is missing
 * or ambiguous, and a build without libpff, are errors of the job. */
void mailbox_visit_mail(job *job, const mailbox_source *source, const stored_mail_visitor *visitor);

#endif
