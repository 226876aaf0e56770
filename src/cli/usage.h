/* The help pages, generated from the table of commands. */
#ifndef OLTEXT_CLI_USAGE_H
#define OLTEXT_CLI_USAGE_H

#include "cli/table.h"

#include <stdio.h>

/* The page of one command, or for NULL the list of them all. */
void usage_print(FILE *stream, const command *topic);

#endif
