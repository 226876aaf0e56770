/* The caller's mailbox, in the form in which mailbox/ reads it. */
#ifndef OLTEXT_API_MAILBOX_SOURCE_H
#define OLTEXT_API_MAILBOX_SOURCE_H

#include "mailbox/mailbox.h"
#include "oltext.h"

static inline mailbox_source mailbox_source_of(const oltext_mailbox *given)
{
    return (mailbox_source){given->size,    given->read, given->progress,
                            given->context, given->name, given->store_path};
}

#endif
