/* The steps of tidying an autocomplete list that have files of their own. */
#ifndef OLTEXT_OPS_TIDY_ENTRY_STEPS_H
#define OLTEXT_OPS_TIDY_ENTRY_STEPS_H

#include "ops/tidy/changes.h"
#include "ops/tidy/items.h"

/* patterns.c */

typedef struct drop_pattern {
    const char *given;
    const char *glob; /* in lower case */
    bool has_matched;
} drop_pattern;
typedef VECTOR(drop_pattern) drop_pattern_vector;

/* Reports a pattern that is empty. */
drop_pattern_vector drop_patterns_of(tidying *tidying);
/* Returns the first pattern that matches the entry, or NULL. It marks all that match. */
const drop_pattern *match_patterns(arena *scratch, drop_pattern_vector *patterns,
                                   const node *entry);
/* Returns the entry's SMTP address, wherever it has one, or NULL. */
const char *smtp_address_of(const node *entry);

/* quotes.c */

/* Returns whether the entry had any. */
bool strip_quotes(tidying *tidying, node *document, tidy_item *entry);

/* traces.c */

/* Clears the junk of each entry that holds a scrap of the removed ones, and sets
 * `removed_addresses`. */
void clear_scraps(tidying *tidying, const tidy_list *kept, const node *removed);

#endif
