/* libpff silently ignores a wrong checksum, so each block is checked here as libpff reads it. */
#ifndef OLTEXT_MAILBOX_CHECKSUM_H
#define OLTEXT_MAILBOX_CHECKSUM_H

#include "base/span.h"

/* Returns true if the bytes read at `offset` end in a valid block trailer but do not match its
 * checksum. Bytes that are not exactly one block give false. */
bool block_is_damaged(span bytes, uint64_t offset, bool is_unicode);

#endif
