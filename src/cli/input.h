/* A file named on the command line, read into memory. */
#ifndef OLTEXT_CLI_INPUT_H
#define OLTEXT_CLI_INPUT_H

#include "oltext.h"
#include "platform/files.h"

typedef struct input_file {
    const char *path; /* NULL for standard input */
    oltext_input input;
    file_content content; /* owns the bytes of `input` */
} input_file;

/* Whether the operand is `-`, which means standard input or output. */
bool is_standard_stream(const char *operand);

/* Whether the file has the signature of a .pst or .ost. `path` may be NULL. */
bool input_is_mailbox(const char *path);

/* After an error there is nothing to free. */
file_error input_read(input_file *file, const char *operand);
void input_report_error(const input_file *file, file_error error);
void input_free(input_file *file);

#endif
