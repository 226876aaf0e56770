/* The three-way merge of any values: maps by key, lists by member. */
#ifndef OLTEXT_OPS_MERGE_VALUES_H
#define OLTEXT_OPS_MERGE_VALUES_H

#include "tree/node.h"

typedef struct clash {
    const char *path;
    const node *ours, *theirs; /* NULL where that side has nothing */
} clash;
typedef VECTOR(clash) clash_vector;

typedef struct value_merger {
    clash_vector clashes;
    /* Whether only one side may add a member like this to the list at `path`. May be NULL. */
    bool (*is_exclusive)(const char *path, const node *member);
} value_merger;

/* Any of the three, and the result, may be NULL for a value that is absent. The result is a new
 * tree. Where the sides disagree, a clash is added to `clashes`, and the result has our value, or
 * theirs if we have none. */
node *merge_values(value_merger *merger, const char *path, const node *base, const node *ours,
                   const node *theirs);

#endif
