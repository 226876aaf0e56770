/* A .pst or .ost named on the command line, which the library reads piece by piece. */
#ifndef OLTEXT_CLI_MAILBOX_FILE_H
#define OLTEXT_CLI_MAILBOX_FILE_H

#include "oltext.h"
#include "platform/files.h"

typedef struct mailbox_file {
    oltext_mailbox mailbox; /* points back here, so the structure must stay where it is */
    open_file *file;
} mailbox_file;

/* After an error there is nothing to close. */
file_error mailbox_file_open(mailbox_file *opened, const char *path);
void mailbox_file_close(mailbox_file *opened);

#endif
