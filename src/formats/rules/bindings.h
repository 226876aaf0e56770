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

/* The entry that has this label and these details, or NULL. */
node *binding_known(const binding_builder *builder, const char *label, const node *details);

/* Returns that entry, or else gives `details` a key that no
 * other has: the label, or the label with " (2)" put in before its last `tail_size` bytes.
 * A new entry is not in the table until the caller adds it. */
node *binding_intern(binding_builder *builder, const char *label, size_t tail_size, node *details);

/* The usual case: the label is the entry's `name`, which stays only if the key differs. An entry
 * without details is left out unless `declare`. */
const node *binding_add(binding_builder *builder, const char *label, node *details, bool declare);

/* The tables of a text, for encoding. */
typedef struct binding_tables {
    const node *document;
    lookup by_key[BINDING_COUNT];
    int suggestions_left; /* each costs a pass over a table */
} binding_tables;

binding_tables binding_tables_of(arena *arena, const node *document);
/* NULL when the table lacks the key. */
const node *binding_find(const binding_tables *tables, binding table, const node *key);
/* The same, with an error. */
const node *binding_require(job *job, binding_tables *tables, binding table, const node *key);
/* " (did you mean 'X'?)", or "". */
const char *binding_suggestion(arena *arena, binding_tables *tables, binding table,
                               const char *key);

/* The name that Outlook has for an entry. */
static inline const char *binding_name(const node *entry)
{
    return map_text(entry, "name", entry ? entry->key : "");
}

#endif
