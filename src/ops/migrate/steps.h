/* What the files of a migration share with each other. */
#ifndef OLTEXT_OPS_MIGRATE_STEPS_H
#define OLTEXT_OPS_MIGRATE_STEPS_H

#include "formats/rules/elements.h"
#include "ops/migrate/migrate.h"

#define log_change(migration, ...)                                                                 \
    (write_printf(&(migration)->changes, __VA_ARGS__), write_char(&(migration)->changes, '\n'))
#define report_finding(migration, item, ...)                                                       \
    ((migration)->job->findings = true, node_warning((migration)->job, item, __VA_ARGS__))

/* Logs a change that the user did not spell out. Unless the log is the output, it is a note too. */
void announce_change(migration *migration, const node *place, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* An element that has a value, and the rule that it stands in. */
typedef struct element_use {
    const node *rule;
    const element_kind *kind;
    node *value;
} element_use;
typedef VECTOR(element_use) element_use_vector;

void migrate_bindings(migration *migration, node *document, const element_use_vector *uses);
void migrate_people(migration *migration, node *document, const element_use_vector *uses);

/* A recipient here is a map with `name`, `address` and the keys of RECIPIENT_FIELDS. */

/* Adds the recipient's SMTP address to `smtp_addresses`, under its Exchange name. If two different
 * addresses are added for one name, "" is stored. */
void remember_smtp_address(lookup *smtp_addresses, const node *recipient);
/* Applies --smtp and --map, and tells whether it changed. */
bool migrate_recipient(migration *migration, const lookup *smtp_addresses, node *recipient);
/* Returns a text that is equal for two recipients whose mail is delivered to the same address.
 * Returns NULL for one whose address does not tell who it is, such as a contact group. */
const char *recipient_route(arena *arena, const node *recipient);
/* Returns the recipient as "Name <address>". */
const char *recipient_label(arena *arena, const node *recipient);

#endif
