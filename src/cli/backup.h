/* Keeps what an output is about to replace. Each function reports its own failure and returns
 * false. */
#ifndef OLTEXT_CLI_BACKUP_H
#define OLTEXT_CLI_BACKUP_H

#include "cli/input.h"

/* Writes PATH.bak. An earlier one with other content becomes PATH.bak.1, or the next free number.
 */
bool backup_keep(const char *path, const oltext_input *content);

/* Backs up the file at `path` if it is `source`, which may be NULL, or if text would replace one of
 * Outlook's files. It refuses to let a mailbox be replaced. */
bool backup_before_replacing(const char *path, const input_file *source, bool with_text);

#endif
