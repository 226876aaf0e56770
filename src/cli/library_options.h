/* The options of the command line, as the library takes them. */
#ifndef OLTEXT_CLI_LIBRARY_OPTIONS_H
#define OLTEXT_CLI_LIBRARY_OPTIONS_H

#include "cli/arguments.h"

/* Reports a wrong value and returns false. */
bool library_options_read(const invocation *call, oltext_options *options);

#endif
