/* Autocomplete lists: .nk2 files and Stream_Autocomplete .dat files. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_H

#include "formats/format.h"
#include "tree/exact.h"

extern const format autocomplete_format;
extern const shape autocomplete_document_shape;

/* Returns what identifies an entry: its address, else its Exchange name, else its name. */
const char *entry_identity(const node *entry);
/* Returns the identity and hash that match an entry with its record in `exact`. */
exact_item entry_exact_item(const node *entry);

/* Brings the evidence in `exact` up to the entries. See tree/evidence.h. */
void autocomplete_record_evidence(job *job, const node *document, node *exact);

#endif
