/* Removes what is needless from rules and autocomplete lists. It changes a document in place. */
#ifndef OLTEXT_OPS_TIDY_H
#define OLTEXT_OPS_TIDY_H

#include "tree/shape.h"

typedef struct tidying {
    job *job;
    bool join, sort, force;
    bool knows_codepage; /* the user named that of the file's 8-bit text */
    bool drop_exchange;
    const char *const *patterns; /* of --drop; NULL, or a list that ends with NULL */
    int64_t min_weight, keep;    /* 0 for no limit */

    VECTOR(const char *) changes; /* a line for each */
    /* The notes and warnings about what was left as it is. They belong after the changes. */
    VECTOR(diagnostic) remarks;
    bool has_removed_entries;
    lookup removed_addresses; /* in lower case; an address that an entry still has is NULL */
} tidying;

/* Each takes a conformed document that encodes without an error. If it lists no change, the
 * document is as it was. */
void tidy_rules(tidying *tidying, node *document);
void tidy_entries(tidying *tidying, node *document);

/* Removes the leftover bytes of a message and its parts, but not those of the list inside it. */
void clear_leftovers_around(node *message, const node *list);
/* Warns of each removed address that the bytes of the output still have. */
void warn_of_traces(tidying *tidying, span output);

#endif
