/* In YAML a comma parts the items inside [ ], and is text outside. People who type a list of words
 * slip both ways. Both functions take nodes that are not conformed yet. */
#ifndef OLTEXT_TREE_COMMAS_H
#define OLTEXT_TREE_COMMAS_H

#include "tree/node.h"

/* For `one, two` where `[one, two]` was meant. */
void warn_of_missing_brackets(job *job, const node *scalar, const char *label);
/* For `[1,000 dollars]`, which is two items. */
void warn_of_split_numbers(job *job, const node *list);

#endif
