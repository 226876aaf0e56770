/* The files of mail that the command line names, and those in the folders that it names, opened one
 * after the other. Memory does not grow with their number. */
#ifndef OLTEXT_CLI_MAIL_FILES_H
#define OLTEXT_CLI_MAIL_FILES_H

#include "cli/input.h"

typedef struct mail_files {
    const char *const *operands;
    int operands_left;
    struct open_folder *folder; /* the innermost that is being gone through, or NULL */
    open_file *file;
    input_file stream; /* what cannot be read piece by piece, such as standard input */
    oltext_mail_file current;
    bool ran_out_of_memory;
} mail_files;

/* Reports each operand that is not there, and then returns false. Call mail_files_end either way.
 */
bool mail_files_start(mail_files *files, const char *const *operands, int count);
/* Is the `next` of an oltext_mail whose context is the mail_files. */
const oltext_mail_file *mail_files_next(void *context);
void mail_files_end(mail_files *files);

#endif
