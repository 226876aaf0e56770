/* The three-way merge of any values: maps by key, lists by member. */
#ifndef OLTEXT_OPS_MERGE_VALUES_H
#define OLTEXT_OPS_MERGE_VALUES_H

#include "tree/node.h"

typedef struct clash {
    const char *path;
    const node *ours, *theirs; /* NULL where that side has nothing */
} clash;
typedef VECTOR(clash) clash_vector;

/* Any of the three, and the result, may be NULL for a value that is absent. The result is a new
 * tree. Where the sides disagree it has ours, or what was not deleted, and `clashes` gains one. */
node *merge_values(clash_vector *clashes, const char *path, const node *base, const node *ours,
                   const node *theirs);

#endif
