/* The file that --strings names. Each function reports its own failure and returns false. */
#ifndef OLTEXT_CLI_STRINGS_FILE_H
#define OLTEXT_CLI_STRINGS_FILE_H

#include "cli/arguments.h"
#include "cli/input.h"

/* After a failure there is nothing to free. */
bool strings_read(const invocation *invocation, input_file *file);

/* Writes the strings and the result's main output, or neither: one is useless without the other. */
bool strings_write_with_output(const invocation *invocation, const oltext_file *strings,
                               const oltext_result *result, const input_file *source);

#endif
