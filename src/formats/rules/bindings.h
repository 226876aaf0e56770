/* The tables that tie rules to one mailbox or machine. Rules refer to their entries by key. */
#ifndef OLTEXT_FORMATS_RULES_BINDINGS_H
#define OLTEXT_FORMATS_RULES_BINDINGS_H

#include "tree/shape.h"

typedef enum binding {
    NOT_BOUND,
    BOUND_FOLDER,
    BOUND_STORE,
    BOUND_PERSON,
    BOUND_ACCOUNT,
    BOUND_ADDRESS_BOOK,
    BOUND_COMPUTER,
    BOUND_REPLY,
    BOUND_FIELD,
    BINDING_COUNT
} binding;

typedef struct binding_kind {
    const char *key; /* of the table in the document */
    const char *noun;
} binding_kind;

extern const binding_kind binding_kinds[BINDING_COUNT];
extern const shape folders_shape, stores_shape, known_people_shape, accounts_shape,
    address_books_shape, computers_shape, replies_shape, fields_shape;

/* A table while it is being decoded. */
typedef struct binding_builder {
    node *table;
    lookup by_content, by_key;
} binding_builder;

binding_builder binding_builder_new(arena *arena);

/* Returns the entry that has this label and these details, or NULL. */
node *binding_known(const binding_builder *builder, const char *label, const node *details);

/* Returns the entry that has this label and these details. If there is none, `details` becomes that
 * entry and gets a unique key: the label, or the label with a number such as " (2)" inserted before
 * its last `tail_size` bytes. The caller must add a new entry to the table. */
node *binding_intern(binding_builder *builder, const char *label, size_t tail_size, node *details);

/* Interns an entry whose label is its `name`, and adds it to the table. `name` is kept only if the
 * key differs from it. An entry without details is added only if `declare` is set. */
const node *binding_add(binding_builder *builder, const char *label, node *details, bool declare);

/* The tables of a text, for encoding. */
typedef struct binding_tables {
    const node *document;
    lookup by_key[BINDING_COUNT];
    int suggestions_left; /* limited, as each costs a pass over a table */
} binding_tables;

binding_tables binding_tables_of(arena *arena, const node *document);
/* Returns the entry for the key, or NULL when the table lacks it. */
const node *binding_find(const binding_tables *tables, binding table, const node *key);
/* Works like binding_find, and reports a missing key as an error. */
const node *binding_require(job *job, binding_tables *tables, binding table, const node *key);
/* Returns " (did you mean 'X'?)" if the table has a similar key, or else "". */
const char *binding_suggestion(arena *arena, binding_tables *tables, binding table,
                               const char *key);

/* The name that Outlook has for an entry. */
static inline const char *binding_name(const node *entry)
{
    return map_text(entry, "name", entry ? entry->key : "");
}

#endif
