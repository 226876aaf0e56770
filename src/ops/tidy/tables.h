/* Keeps the binding tables in step with rules that lose folders, people and so on. */
#ifndef OLTEXT_OPS_TIDY_TABLES_H
#define OLTEXT_OPS_TIDY_TABLES_H

#include "formats/rules/bindings.h"

typedef struct used_keys {
    lookup of[BINDING_COUNT];
} used_keys;

used_keys keys_used_by(arena *arena, const node *document);

/* Removes the entries that were in use and no longer are. One that never was is the user's. */
void drop_abandoned_bindings(arena *scratch, node *document, const used_keys *used_before);

#endif
