/* The options of the command line, as the library takes them. */
#ifndef OLTEXT_CLI_LIBRARY_OPTIONS_H
#define OLTEXT_CLI_LIBRARY_OPTIONS_H

#include "cli/arguments.h"

/* Reports a wrong value and returns false. */
bool library_options_read(const invocation *invocation, oltext_options *options);

/* Like library_options_read, for a command whose output has the format of its input. By default, an
 * output file without an ending such as .yaml is binary, and standard output gets the syntax of the
 * input. */
bool library_options_read_for_rewrite(const invocation *invocation, oltext_options *options);

#endif
