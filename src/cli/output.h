/* Delivers a command's output to a file or to standard output. Each function reports its own
 * failure and returns false. */
#ifndef OLTEXT_CLI_OUTPUT_H
#define OLTEXT_CLI_OUTPUT_H

#include "cli/backup.h"

/* A `path` of NULL or `-` is standard output. `source` is the input that the result came from,
 * which may be the very file to be replaced. */
bool output_write(const char *path, const oltext_result *result, const input_file *source);
/* Its two steps. */
replacement output_of(const char *path, const oltext_result *result);
bool output_deliver(const replacement *output, const input_file *source);

/* Writes a file, and keeps a backup if the old one needs it. */
bool output_replace(const replacement *next, const input_file *source);

/* Reports `error`, if any, as a failure to write `path`. Returns whether there was none. */
bool output_check(const char *path, file_error error);

/* Prints an output that is lines for people, or JSON. */
void output_print_report(const oltext_result *result);

/* Whether all that was ever printed to standard output has arrived. */
bool output_flush(void);

#endif
