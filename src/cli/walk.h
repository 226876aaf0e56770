/* The steps shared by the commands that look at many files and folders. */
#ifndef OLTEXT_CLI_WALK_H
#define OLTEXT_CLI_WALK_H

#include "cli/arguments.h"

typedef oltext_status file_visitor(const oltext_input *input, const oltext_options *options,
                                   void *context);

/* Which of the files in a folder are visited. */
typedef enum walk_scope {
    OUTLOOKS_FILES,
    TEXTS_TOO
} walk_scope;

typedef struct walk_totals {
    size_t passed;
    size_t failed;
    size_t skipped;
    oltext_status status; /* the worst; an error too when there was nothing to visit */
} walk_totals;

/* Visits each operand that is a file, and the files of that scope at any depth in each that is a
 * folder, in the order of their names. */
walk_totals walk_operands(const invocation *invocation, const oltext_options *options,
                          walk_scope scope, file_visitor *visit, void *context);

#endif
