/* Rules: .rwz files, and the rules stream of a mailbox. */
#ifndef OLTEXT_FORMATS_RULES_H
#define OLTEXT_FORMATS_RULES_H

#include "formats/format.h"
#include "tree/exact.h"

/* The check that makes its own finding of a warning that a folder has no id. */
#define UNBOUND_FOLDER_CHECK "unbound-folder"

extern const format rules_format;
extern const shape rules_document_shape, importance_shape, sensitivity_shape;

/* Returns the identity and hash that match a rule with its record in `exact`. */
exact_item rule_exact_item(const node *rule);

/* Returns the hash that matches an element or a person with its record in `exact`. `entry` is the
 * entry of a binding table that the value refers to, or NULL. */
uint64_t part_hash(uint32_t element_id, const node *value, const node *entry);

/* Returns RECEIVED_MAIL or SENT_MAIL, or whatever other number the file had. */
uint32_t rule_applies_to(const node *rule);

/* Brings the evidence in `exact` up to the binding tables. See tree/evidence.h. */
void rules_record_evidence(job *job, const node *document, node *exact);

/* How the text names a person who has neither name nor address. */
#define NOBODY "(nobody)"

typedef struct person {
    const char *name, *address; /* either may be NULL */
} person;

/* `written` is "address", "Name <address>" or a bare name. `details` is its entry in `people`, or
 * NULL. */
person person_parse(arena *arena, const char *written, const node *details);
const char *person_write(arena *arena, person who);

#endif
