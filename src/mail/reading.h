/* What the readers of each form of mail share. */
#ifndef OLTEXT_MAIL_READING_H
#define OLTEXT_MAIL_READING_H

#include "mail/charset.h"
#include "mail/mail.h"
#include "mailbox/stored_mail.h"

#define LARGEST_MESSAGE ((size_t)256 * 1024 * 1024)
#define TOO_LARGE "it is larger than the limit of 256 MB for one message"
#define CANNOT_READ "the file cannot be read to its end; close the program that has it open"

enum {
    /* The most that the properties which a mailbox gives every message add to its size. */
    STORE_OVERHEAD = 4096
};

typedef struct mail_reading {
    job *job;
    const mailbox_source *source;
    const mail_visitor *visitor;
    arena *file_arena; /* is reset after each file */
    arena *arena;      /* is reset after each message */
    charsets *charsets;
    /* An editor or a shell saved the file as Unicode, whatever character sets it names. */
    bool is_resaved;
} mail_reading;

/* Gives the visitor the problem, or the message if that is NULL, and then resets the arena. Returns
 * false if the visitor wants no more. */
bool hand_over(mail_reading *reading, mail_place place, const mail_message *message,
               const char *problem);

/* Returns NULL, or why the message cannot be read. The message may point into `bytes`. */
const char *read_internet_message(const mail_reading *reading, span bytes, mail_message *message);

/* Reads a .msg, and returns as the function above does. */
const char *read_msg(const mail_reading *reading, span bytes, mail_message *message);
/* Is false only for a compound file that is whole enough to show that it is something else. */
bool may_be_msg(const mailbox_source *source, span start);

mail_message message_of_stored(const mail_reading *reading, const stored_message *stored);
/* Is false for contacts, appointments and the other items that are not sent. */
bool is_class_of_mail(const char *message_class);

void read_mbox(mail_reading *reading);
/* Whether the text starts with the line that an mbox has before each message. */
bool starts_mbox_message(span text);

#endif
