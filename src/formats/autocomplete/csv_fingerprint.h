/* CSV has no `exact`, so a row carries its own evidence of what it said when it was written: hashes
 * of its address, its name and its route, which is its Exchange name or `other-address`. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CSV_FINGERPRINT_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CSV_FINGERPRINT_H

#include "base/csv.h"
#include "tree/node.h"

/* Whether the entry has something that an edit of its address or name could leave behind. */
bool needs_fingerprint(const node *entry);
const char *fingerprint_cell(arena *arena, const node *entry);

/* Returns the fingerprints in a column, by their routes. */
lookup index_fingerprints(arena *arena, const csv_table *table, size_t column);
/* Compares an entry with the fingerprint of its row, which may be empty. It warns of what was left
 * behind, and sets `bound-to` so that the nickname and the drop-down text follow the address. */
void apply_fingerprint(job *job, const lookup *by_route, csv_cell cell, node *entry);

/* Whether the entry is a contact group, whose members only its entry id leads to. */
bool is_contact_group(const node *entry);

#endif
