/* `decode --git`: the text of one revision, as git compares it. */
#ifndef OLTEXT_CLI_GIT_TEXT_H
#define OLTEXT_CLI_GIT_TEXT_H

#include "cli/arguments.h"

/* A file that does not decode is no error here, since git would abandon the whole log. */
oltext_status git_text_write(const invocation *invocation, const oltext_options *options);

#endif
