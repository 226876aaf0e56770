/* Whether an output's name fits its content. */
#ifndef OLTEXT_CLI_FILE_NAME_H
#define OLTEXT_CLI_FILE_NAME_H

#include "cli/backup.h"

void warn_of_misleading_name(const replacement *written);

#endif
