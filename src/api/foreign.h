/* Files that people give us by mistake. */
#ifndef OLTEXT_API_FOREIGN_H
#define OLTEXT_API_FOREIGN_H

#include "base/span.h"

/* What the file is and what to do instead; NULL when it is none of those. */
const char *foreign_file(span bytes);

/* The same for one of our binary formats that a shell has taken for text. */
const char *redirection_damage(span bytes);

#endif
