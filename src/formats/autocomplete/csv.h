/* Reads and writes an autocomplete list as CSV, which has no place for `properties` or `exact`. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CSV_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CSV_H

#include "formats/autocomplete/autocomplete.h"

bool autocomplete_csv_detect(arena *arena, span utf8);
/* Returns the document before shape_conform, or NULL after an error. */
node *autocomplete_csv_read(job *job, span utf8);
span autocomplete_csv_write(job *job, const node *document);

#endif
