/* Finds the names in a table of addresses. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CSV_NAMES_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CSV_NAMES_H

#include "formats/autocomplete/csv_columns.h"

/* Whether the text has letters, and none of what marks a number, a date or a note. */
bool may_be_name(const char *text);
/* Fills in `name_parts`, once the address columns are known. */
void find_name_columns(table_columns *columns);
/* Returns the name of the row's person, which may be empty. */
const char *name_in_row(const table_columns *columns, const csv_row *row);

#endif
