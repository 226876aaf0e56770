/* Reads a file of Internet mail piece by piece, and undoes what an editor or a shell did to it: a
 * byte order mark, UTF-16, and lines that end in CR alone. */
#ifndef OLTEXT_MAIL_INPUT_H
#define OLTEXT_MAIL_INPUT_H

#include "mail/reading.h"

typedef struct byte_order {
    int codepage; /* of the whole file; CHARSET_UNNAMED for bytes as they were sent */
    size_t mark_size;
} byte_order;

byte_order byte_order_of(span start);

typedef struct mail_input {
    mail_reading *reading;
    writer text; /* the caller may remove what it has used */
    unsigned long long at;
    int codepage;
    bool has_bare_returns, has_ended;
} mail_input;

static inline mail_input input_of(mail_reading *reading)
{
    return (mail_input){reading, writer_in(reading->file_arena)};
}

/* Adds to the text, and resets the message's arena. Returns false if the source fails. */
bool input_read_more(mail_input *input);

#endif
