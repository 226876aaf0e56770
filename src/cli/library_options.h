/* The options of the command line, as the library takes them. */
#ifndef OLTEXT_CLI_LIBRARY_OPTIONS_H
#define OLTEXT_CLI_LIBRARY_OPTIONS_H

#include "cli/arguments.h"

/* Reports a wrong value and returns false. */
bool library_options_read(const invocation *invocation, oltext_options *options);

/* For a command that writes the kind of file that it reads: an output name without the ending of a
 * text gets Outlook's bytes, and standard output the syntax of the input. */
bool library_options_read_for_rewrite(const invocation *invocation, oltext_options *options);

#endif
