/* The folders, accounts and so on of the new mailbox and machine, as one list that is filled from
 * rules, CSV files and mailboxes. */
#ifndef OLTEXT_OPS_MIGRATE_TARGET_H
#define OLTEXT_OPS_MIGRATE_TARGET_H

#include "base/codepage.h"
#include "formats/rules/bindings.h"

enum {
    MOST_LISTED = 5 /* of the target's folders or stores, in one message */
};

/* What store_id_label gives for an id that holds no name. */
#define NAMELESS_STORE "store"

/* A mailbox or data file of the target. */
typedef struct target_store {
    const char *name;  /* the start of its folders' paths, its key in a rules file, or `label` */
    const char *label; /* the address or file name in its id */
    bool is_paired;    /* with an old store, by its id or name */
} target_store;

typedef struct candidate {
    binding table;
    const char *name;
    const char *key;  /* in the table of a rules file, or NULL */
    const char *path; /* of a folder, or NULL */
    const node *id;

    /* The rest is for folders. target_finish sets the last two. */
    span store_id;
    const char *store_name; /* NULL if neither a path nor a key tells it */
    target_store *store;
    const char *bin; /* the Deleted Items, Junk Email or the like that it lies in, or NULL */
} candidate;
typedef VECTOR(candidate) candidate_vector;

typedef struct migration_target {
    candidate_vector candidates;
    VECTOR(target_store *) stores;
    lookup bin_paths;
} migration_target;

migration_target target_new(arena *arena);

/* `path` is divided by backslashes or, if it has none, by slashes. The arguments are borrowed, and
 * must outlive the target. */
void target_add_folder(migration_target *target, const char *path, span id, span store_id);
/* Says that the folder at `path` is a bin, whatever its name: Deleted Items, or that for junk. */
void target_add_bin(migration_target *target, const char *path);
void target_add_rules(migration_target *target, const node *document);

bool is_folder_csv(job *job, span bytes, int asked_codepage);
void target_add_csv(job *job, migration_target *target, span bytes, int asked_codepage);

/* Once all is added, finds the folders that lie in a bin, and sorts the folders into stores. */
void target_finish(const codepage *codepage, migration_target *target);
/* The first part of target_finish. */
void target_find_bins(job *job, migration_target *target);

/* Finds a folder by its key, name, path or the end of its path, in any letter case. Returns NULL
 * after an error. */
const candidate *target_find_folder(job *job, const migration_target *target, const char *given);
/* Finds a store by its name or label in the same way. */
target_store *target_find_store(job *job, const migration_target *target, const char *given);

static inline char path_separator(const char *path)
{
    return strchr(path, '\\') ? '\\' : '/';
}

static inline const char *candidate_label(const candidate *candidate)
{
    return candidate->path ? candidate->path : candidate->key;
}

/* The name that an entry is matched by. Computers have none, so all share one. */
static inline const char *name_to_match(binding table, const node *entry)
{
    return table == BOUND_COMPUTER ? "computer" : binding_name(entry);
}

#endif
