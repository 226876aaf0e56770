/* Files that people give us by mistake. */
#ifndef OLTEXT_API_FOREIGN_H
#define OLTEXT_API_FOREIGN_H

#include "base/span.h"

/* Returns a message that says what the file is and what to do instead, or NULL for any other
 * file. */
const char *foreign_file(span bytes);

/* Returns such a message for a binary file that a shell has damaged by saving it as text, or
 * NULL. */
const char *redirection_damage(span bytes);

#endif
