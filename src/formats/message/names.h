/* A message file's mapping between named properties and ids, and the keys of properties. */
#ifndef OLTEXT_FORMATS_MESSAGE_NAMES_H
#define OLTEXT_FORMATS_MESSAGE_NAMES_H

#include "formats/compound/compound.h"
#include "mapi/property.h"

#define NAME_STORAGE "__nameid_version1.0"

typedef struct property_identity {
    const char *text; /* "PidLidPrivate", "PSETID_Common:0x8F00"; NULL for an id without a name */
    span set;
    uint32_t number;
    const char *string; /* NULL if the property is named by `number` */
    unsigned id;
} property_identity;

typedef struct name_map {
    job *job;
    VECTOR(property_identity) names; /* by id */
    lookup by_text;
    lookup reserved; /* ids that the text uses without a name */
    bool has_clash;  /* the encoder gave a property a stream whose name a leftover has */
} name_map;

/* Reads the mapping from `storage`, which may be NULL, and adds `names` and `name-storage` to
 * `exact` where they are needed. */
name_map name_map_read(job *job, compound_entry *storage, node *exact);
name_map name_map_from_text(job *job, const node *document);
/* Reserves the ids in the names of the streams and storages that belong to no property. */
void name_map_avoid_leftovers(name_map *map, const node *parent);
void name_map_write(const name_map *map, const node *exact, compound_entry *root);

/* Returns the name's id, assigning the next free one if it has none. Returns 0 if no id is free. */
unsigned name_map_id(name_map *map, property_identity name);
/* Returns NULL if the id has no name. */
const property_identity *name_map_find(const name_map *map, unsigned id);

const char *identity_text(arena *arena, const property_identity *name);
bool identity_parse(arena *arena, const char *text, property_identity *name);

const char *message_key_text(const name_map *map, property_key key, bool wide);
/* Parses the key of `value`. Returns false after reporting an error. */
bool message_key_parse(name_map *map, const node *value, bool wide, property_key *key);

#endif
