/* Finds what the target has for each entry of a binding table, where there is no doubt. */
#ifndef OLTEXT_OPS_MIGRATE_MATCHING_H
#define OLTEXT_OPS_MIGRATE_MATCHING_H

#include "ops/migrate/steps.h"

/* An entry of the rules that are migrated. */
typedef struct source {
    node *entry;
    const char *rule;        /* the first that uses it, or NULL */
    const candidate *chosen; /* NULL if it stays as it is */
} source;

typedef struct source_table {
    binding table;
    source *sources;
    size_t count;
    lookup by_key;
} source_table;

/* Sets `chosen` in each source that can be bound, and reports the others that are in use. */
void match_sources(migration *migration, const node *document, source_table *table);

/* Returns an id as bytes for comparing, whether the node holds bytes, text or a number. */
static inline span id_bytes(arena *arena, const node *id)
{
    return node_is(id, NODE_BYTES) ? node_bytes(id)
                                   : span_of_text(id ? scalar_text(arena, id) : "");
}

/* Returns the candidate in quotes, with its store where that helps to tell it from others. */
const char *candidate_in_words(arena *arena, const migration_target *target,
                               const candidate *candidate);

#endif
