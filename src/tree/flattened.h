/* Below its -Depth, PowerShell's ConvertTo-Json writes a list as one string, joined by spaces, and
 * an object as `@{...}` or as nothing. A rule that lost a condition so would match more mail. */
#ifndef OLTEXT_TREE_FLATTENED_H
#define OLTEXT_TREE_FLATTENED_H

#include "tree/node.h"

/* For a string where a list or a map belongs: rejects it if it has such marks. */
bool reject_if_flattened(job *job, node *item, const char *label);
/* For a string that stands for a list of one text, where it may as well have been several. */
void warn_if_flattened(job *job, const node *item, const char *label);

#endif
