/* The folders, accounts and so on of the new mailbox and machine, as one list that is filled from
 * rules, CSV files and mailboxes. */
#ifndef OLTEXT_OPS_MIGRATE_TARGET_H
#define OLTEXT_OPS_MIGRATE_TARGET_H

#include "formats/rules/bindings.h"

typedef struct candidate {
    binding table;
    const char *name;
    const char *key;  /* in the table of a rules file, or NULL */
    const char *path; /* of a folder, or NULL */
    const node *id;
    span store_id; /* of a folder */
} candidate;
typedef VECTOR(candidate) candidate_vector;

typedef struct migration_target {
    candidate_vector candidates;
} migration_target;

/* `path` is divided by backslashes or, if it has none, by slashes. The arguments are borrowed, and
 * must outlive the target. */
void target_add_folder(migration_target *target, const char *path, span id, span store_id);
void target_add_rules(migration_target *target, const node *document);

bool is_folder_csv(job *job, span bytes, int asked_codepage);
void target_add_csv(job *job, migration_target *target, span bytes, int asked_codepage);

/* Finds a folder by its key, name, path or the end of its path, in any letter case. Returns NULL
 * after an error. */
const candidate *target_find_folder(job *job, const migration_target *target, const char *given);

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
