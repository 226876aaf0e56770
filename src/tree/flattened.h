/* Detects values that PowerShell's ConvertTo-Json has flattened. Below its -Depth, it writes a list
 * as one string, joined by spaces, and an object as `@{...}` or as nothing. A rule that lost a
 * condition that way would match more mail. */
#ifndef OLTEXT_TREE_FLATTENED_H
#define OLTEXT_TREE_FLATTENED_H

#include "tree/node.h"

/* Takes a node where a list or a map belongs. If it is a string that looks flattened, this rejects
 * it and returns true. */
bool reject_if_flattened(job *job, node *item, const char *label);
/* Takes a node that is given in place of a list of texts, and warns if it may be several that were
 * joined. */
void warn_if_flattened(job *job, const node *item, const char *label);

#endif
