/* libpff passes over a wrong checksum without a word, so blocks are checked as it reads them. */
#ifndef OLTEXT_MAILBOX_CHECKSUM_H
#define OLTEXT_MAILBOX_CHECKSUM_H

#include "base/span.h"

/* Whether these bytes of a mailbox are one block, by its trailer, and fail its checksum. */
bool block_is_damaged(span bytes, uint64_t offset, bool is_unicode);

#endif
