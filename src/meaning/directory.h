/* What the keys in a file's rules stand for: its people, folders, accounts and so on. */
#ifndef OLTEXT_MEANING_DIRECTORY_H
#define OLTEXT_MEANING_DIRECTORY_H

#include "formats/rules/bindings.h"

typedef struct rule_person {
    const char *name, *address; /* either may be NULL */
    const char *exchange;       /* Exchange's own name for the person, or NULL */
    /* What Outlook knows the person by, in lower case: the Exchange name, else the address, else
     * the key. */
    const char *route;
    bool is_group;          /* of the directory, or of the owner's contacts */
    bool has_other_address; /* one that is neither SMTP nor Exchange, such as a fax number */
} rule_person;

/* An entry of a binding table: a folder, a store, an account and so on. */
typedef struct bound_item {
    const char *key;
    const char *name;               /* in Outlook */
    span id;                        /* empty when it is unbound */
    const struct bound_item *store; /* of a folder, or NULL */
} bound_item;

typedef VECTOR(const bound_item *) bound_item_vector;

typedef struct directory {
    arena *arena;
    /* Each in the order of the file. `people` has only those with an entry in the table of that
     * name, and `items` has nothing for BOUND_PERSON and BOUND_FIELD. */
    VECTOR(const rule_person *) people;
    bound_item_vector items[BINDING_COUNT];
    lookup by_key[BINDING_COUNT];
} directory;

directory directory_of(arena *arena, const node *document);

/* `written` is how a rule names the person: a key of `people`, or an address. Never NULL. */
const rule_person *directory_person(const directory *directory, const char *written);
/* NULL when the table lacks the key. */
const bound_item *directory_item(const directory *directory, binding table, const char *key);

#endif
