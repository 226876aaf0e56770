/* Reads and writes an autocomplete list as CSV, which has no place for `properties` or `exact`. It
 * also reads other programs' exports of contacts, and bare lists of addresses. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CSV_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CSV_H

#include "base/csv.h"
#include "formats/autocomplete/autocomplete.h"

typedef struct address_table {
    csv_rows rows;
    csv_row header;   /* without cells if there is none */
    size_t first_row; /* the first below the header */
} address_table;

/* Finds the separator and the header. Returns false if the text is no table of addresses. */
bool autocomplete_csv_find(job *job, span utf8, address_table *found);
/* Returns the document before shape_conform, or NULL after an error. */
node *autocomplete_csv_read(job *job, const address_table *found);
span autocomplete_csv_write(job *job, const node *document);

#endif
