/* CSV as spreadsheets save it and people type it. */
#ifndef OLTEXT_BASE_CSV_H
#define OLTEXT_BASE_CSV_H

#include "base/job.h"

typedef struct csv_cell {
    const char *text; /* trimmed unless it was quoted */
    position at;
} csv_cell;

typedef struct csv_row {
    const csv_cell *cells;
    size_t count; /* up to the last that is not empty */
} csv_row;

typedef struct csv_table {
    csv_row header;
    const csv_row *rows; /* without empty ones, and repeats of the header */
    size_t count;
} csv_table;

#define CSV_SEPARATORS ",;\t|"
/* No UTF-8 has this byte, so with it as the separator each line is one cell. */
#define CSV_WHOLE_LINES 0xFF

typedef struct csv_rows {
    csv_row *items; /* without empty ones */
    size_t count;
    uint8_t separator;
    position open_quote; /* of a cell that never ends */
} csv_rows;

/* These two are for a caller that finds the separator and the header by itself. `header` has no
 * cells if there is none. The second reuses the memory of `body`, and returns false after an error.
 */
csv_rows csv_split(arena *arena, span utf8, uint8_t separator);
bool csv_make_table(job *job, csv_row header, csv_rows body, csv_table *table);

/* Removes spaces, tabs and invisible blanks from both ends. */
span csv_trimmed(span text);

/* The headings that a column may have, best first and ending with NULL. Write them in lower case
 * and without spaces or punctuation, which the comparison ignores. */
typedef const char *const *csv_headings;

/* Whether one of the first rows has a `required` heading. Cells may be separated by commas,
 * semicolons, tabs or bars. */
bool csv_has_header(arena *arena, span utf8, csv_headings required);
/* Reads the table that starts at the row with a `required` heading, and skips any rows above it.
 * Returns false after an error. */
bool csv_read(job *job, span utf8, csv_headings required, csv_table *table);

#define NO_COLUMN SIZE_MAX
size_t csv_column(const csv_row *header, csv_headings headings);
/* Returns an empty cell for NO_COLUMN, and for a column past the end of the row. */
csv_cell csv_cell_at(const csv_row *row, size_t column);

/* Writes a byte-order mark, without which Excel does not read the file as UTF-8. */
void csv_write_start(writer *out);
/* A cell that a spreadsheet would run as a formula gets an apostrophe, which reading removes. */
void csv_write_row(writer *out, const char *const *cells, size_t count);

#endif
