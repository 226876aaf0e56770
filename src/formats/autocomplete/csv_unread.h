/* Tells the user what a table of addresses holds that did not become an entry. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CSV_UNREAD_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CSV_UNREAD_H

#include "base/lookup.h"
#include "formats/autocomplete/csv_columns.h"

/* `taken` is the set of the entries' addresses, in lower case. */
void report_unread(const table_columns *columns, const lookup *taken);
/* Warns of addresses in the rows that stand above the header. */
void report_rows_above(job *job, const csv_row *rows, size_t count);

#endif
