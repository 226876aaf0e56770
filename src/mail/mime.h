/* Goes through the parts of a message, and finds its body, its attachments and its class. */
#ifndef OLTEXT_MAIL_MIME_H
#define OLTEXT_MAIL_MIME_H

#include "mail/header.h"

typedef struct mime_content {
    mail_text body;
    truth has_attachment;
    const char *message_class, *other_class; /* as in a mail_message */
    int charset;                             /* of the first text that names one */
    size_t text_size;                        /* of the parts that are text, as they are sent */
} mime_content;

mime_content read_mime(const mail_reading *reading, const mail_header *header);

/* These give the class of a message that has such a part, or NULL if the part does not tell. */
const char *class_of_calendar(span method, span calendar);
const char *class_of_delivery_report(span status);
const char *class_of_read_report(span notification);

#endif
