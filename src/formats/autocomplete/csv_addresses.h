/* Finds the e-mail addresses in one cell of a CSV file. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CSV_ADDRESSES_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CSV_ADDRESSES_H

#include "base/vector.h"

typedef struct named_address {
    const char *address;
    const char *name; /* empty if the cell gives none */
} named_address;

typedef struct cell_addresses {
    VECTOR(named_address) found;
    const char *rejected; /* the first part that is no address, or NULL */
    size_t alias_count;   /* of those that Exchange lists beside a primary address */
} cell_addresses;

/* Reads `a@x`, `Name <a@x>`, `Name (a@x)` and `SMTP:a@x`, alone or in a list. */
cell_addresses addresses_in_cell(arena *arena, const char *text);
/* Whether the cell has addresses, and nothing else but their names. */
bool is_address_cell(arena *arena, const char *text);
/* Returns the next address in free text such as a note, and moves `*text` past it. NULL at the
 * end. */
const char *next_mentioned_address(arena *arena, const char **text);
/* Splits "Name <address>" or "Name (address)". NULL when the text is neither. */
const char *address_in_brackets(arena *arena, const char *text, const char **name);
/* Returns the Exchange name that the cell holds, or NULL. */
const char *exchange_name_in_cell(const char *text);

#endif
