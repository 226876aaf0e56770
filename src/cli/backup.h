/* Keeps what an output is about to replace. */
#ifndef OLTEXT_CLI_BACKUP_H
#define OLTEXT_CLI_BACKUP_H

#include "cli/input.h"

typedef enum content_kind {
    CONTENT_TEXT,    /* oltext's text, CSV or a schema */
    CONTENT_BINARY,  /* one of Outlook's files, which may be XML */
    CONTENT_STRINGS, /* a view's second file */
    CONTENT_ASSET
} content_kind;

typedef struct replacement {
    oltext_input content; /* its name is the path that it goes to */
    content_kind kind;
    bool is_for_git; /* git has the old content, and gave the file a name of its own */
} replacement;

typedef enum backup_state {
    BACKUP_FAILED, /* this has been reported, and the file must stay */
    BACKUP_NOT_NEEDED,
    BACKUP_FIRST,
    BACKUP_FURTHER
} backup_state;

/* Keeps a file with other content as PATH.bak. An earlier backup becomes PATH.bak.1,
 * or the next free number. But Outlook's bytes over one of Outlook's files make no second backup,
 * unless that file is `source`, which may be NULL. A mailbox is never replaced. */
backup_state backup_start(const replacement *next, const input_file *source);

/* Says where the backup is. If the file stayed as it was after all, a first backup is removed. */
void backup_finish(const char *path, backup_state state, bool is_replaced);

#endif
