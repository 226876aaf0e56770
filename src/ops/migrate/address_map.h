/* Replaces whole domains and addresses in text, in any letter case and all in one pass. */
#ifndef OLTEXT_OPS_MIGRATE_ADDRESS_MAP_H
#define OLTEXT_OPS_MIGRATE_ADDRESS_MAP_H

#include "tree/node.h"

typedef struct address_map {
    lookup by_old;
    VECTOR(struct address_pair *) pairs;
} address_map;

/* Each of `pairs` is "OLD=NEW"; a malformed one is an error. */
address_map address_map_read(job *job, const char *const *pairs, size_t count);
/* Returns the text with its replacements, or the very pointer `text` when nothing changes. */
const char *address_map_apply(const address_map *map, const char *text);
/* Changes a text, or the texts of a list, and tells whether it did. */
bool address_map_change(const address_map *map, node *value);
void address_map_note_unused(job *job, const address_map *map);

#endif
