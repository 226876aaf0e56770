/* Decides what each column of a table of addresses is for, by its cells and its heading. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CSV_COLUMNS_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CSV_COLUMNS_H

#include "formats/autocomplete/csv_headings.h"

enum {
    MOST_ADDRESS_COLUMNS = 64,
    MOST_NAMED_COLUMNS = 5
};

typedef enum column_use {
    COLUMN_UNREAD,
    COLUMN_ADDRESS,
    COLUMN_BESIDE_ADDRESS, /* Outlook's address type and "Name (address)" */
    COLUMN_NAME,
    COLUMN_OWN /* another of those that oltext writes */
} column_use;

typedef struct column {
    heading heading;
    column_use use;
    position at; /* of its heading, or else of its first cell */
    /* How many of its cells are of each sort. */
    size_t filled, with_at, addresses, named_addresses, exchange_names, types, words, phrases;
} column;

typedef struct address_column {
    size_t index;
    size_t shown; /* the column with "Name (address)", or NO_COLUMN */
} address_column;

typedef struct table_columns {
    job *job;
    arena *scratch;
    const csv_table *table;
    column *all;
    size_t count;
    address_column addresses[MOST_ADDRESS_COLUMNS]; /* in the order of their entries */
    size_t address_count;
    size_t name_parts[HEADING_NAME + 1]; /* by heading_kind; these and `own` may be NO_COLUMN */
    size_t own[OWN_COLUMN_COUNT];
    bool is_own_table;
} table_columns;

/* Returns false after an error. */
bool find_columns(job *job, const csv_table *table, table_columns *columns);
/* Returns the column's heading in quotes, or "column 3", for a message. */
const char *column_label(const table_columns *columns, size_t index);

/* The labels of some columns, for a message. */
typedef struct column_list {
    writer labels;
    size_t count;
    position at; /* of the first */
} column_list;

void column_list_add(column_list *list, const table_columns *columns, size_t index);
const char *column_list_text(column_list *list);

#endif
