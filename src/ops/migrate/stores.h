/* Pairs each store that the rules move mail into with a store of the target. A folder's name means
 * something only within its store: every mailbox has an Inbox. */
#ifndef OLTEXT_OPS_MIGRATE_STORES_H
#define OLTEXT_OPS_MIGRATE_STORES_H

#include "ops/migrate/migrate.h"

typedef struct old_store {
    const node *entry; /* the first in `stores` that has its id */
    bool is_used;
    target_store *paired; /* NULL while there is doubt */
} old_store;

typedef struct store_pairs {
    migration *migration;
    lookup by_key;
    VECTOR(old_store *) stores;
    size_t used_count;
} store_pairs;

store_pairs store_pairs_of(migration *migration, const node *document);
/* Returns the store that has this key in `stores`, or NULL. `key` may be NULL. */
old_store *store_pairs_find(const store_pairs *pairs, const char *key);
/* Counts the store as one that a rule uses. */
void store_pairs_use(store_pairs *pairs, old_store *store);
/* Pairs them, after which no other store is paired with `to` by its name. */
void store_pair(old_store *store, target_store *to);

/* These pair the stores that are not paired yet, where there is no doubt. The second also
 * pairs the only store that the rules use with the only one of the target. */
void store_pairs_settle_by_id(store_pairs *pairs);
void store_pairs_settle_by_name(store_pairs *pairs);

#endif
