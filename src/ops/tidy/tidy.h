/* Removes what is needless from rules and autocomplete lists. It changes a document in place. */
#ifndef OLTEXT_OPS_TIDY_H
#define OLTEXT_OPS_TIDY_H

#include "tree/node.h"

typedef struct tidying {
    job *job;
    bool join, sort, force;
    bool drop_exchange;
    const char *const *patterns; /* of --drop; NULL, or a list that ends with NULL */
    int64_t min_weight, keep;    /* 0 for no limit */

    VECTOR(const char *) changes; /* a line for each */
} tidying;

/* Each takes a conformed document that encodes without an error. */
void tidy_entries(tidying *tidying, node *document);

#endif
