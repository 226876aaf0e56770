/* The lines of .gitattributes that hand Outlook's files to oltext. */
#ifndef OLTEXT_CLI_GIT_ATTRIBUTES_H
#define OLTEXT_CLI_GIT_ATTRIBUTES_H

#include "oltext.h"

/* Adds the lines that the work tree at `top` lacks, and then asks git whether they cover each of
 * Outlook's files there. One that they do not cover is a finding, with a warning. */
oltext_status git_attributes_update(const char *top);

#endif
