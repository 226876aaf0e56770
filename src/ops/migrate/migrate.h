/* Moves rules or an autocomplete list to another mailbox, machine or domain, tree to tree. */
#ifndef OLTEXT_OPS_MIGRATE_MIGRATE_H
#define OLTEXT_OPS_MIGRATE_MIGRATE_H

#include "base/codepage.h"
#include "ops/migrate/address_map.h"
#include "ops/migrate/target.h"

typedef struct migration {
    job *job;
    codepage codepage;              /* of the document */
    const migration_target *target; /* NULL when nothing is to be rebound */
    const char *const *folders;     /* each "OLD=NEW" */
    size_t folder_count;
    address_map addresses;
    bool smtp, any_computer, dry_run;
    writer changes; /* a line for each change, for --dry-run */
} migration;

/* Adds an entry without an id for each folder, account and so on that the rules name and the
 * tables lack, so that the text encodes and the entry can be bound. The document is conformed, but
 * may have faulty nodes. */
void list_missing_bindings(job *job, node *document);
/* Gives rules that came out of a mailbox the header of an export, for a file that is imported. */
void give_export_header(migration *migration, node *document);

/* Both change a conformed document, which has no faulty node, in place. What they cannot migrate
 * stays as it is, and is reported as a finding. */
void migrate_rules(migration *migration, node *document);
void migrate_entries(migration *migration, node *document);

#endif
