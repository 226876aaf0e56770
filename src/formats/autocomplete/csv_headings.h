/* What the headings of a CSV file say about its columns, in the languages that we know. */
#ifndef OLTEXT_FORMATS_AUTOCOMPLETE_CSV_HEADINGS_H
#define OLTEXT_FORMATS_AUTOCOMPLETE_CSV_HEADINGS_H

#include "base/csv.h"

/* The columns that oltext writes, in order. All but the fingerprint are keys of an entry. */
typedef enum own_column {
    OWN_ADDRESS,
    OWN_NAME,
    OWN_WEIGHT,
    OWN_EXCHANGE,
    OWN_OTHER_ADDRESS,
    OWN_NICKNAME,
    OWN_DROPDOWN,
    OWN_FINGERPRINT,
    OWN_COLUMN_COUNT
} own_column;
extern const char *const own_headings[OWN_COLUMN_COUNT];

/* The first four are in the order in which they make a name. */
typedef enum heading_kind {
    HEADING_FIRST_NAME,
    HEADING_MIDDLE_NAME,
    HEADING_LAST_NAME,
    HEADING_NAME,
    HEADING_MAIL,      /* an e-mail address of the row's person */
    HEADING_ADDRESS,   /* the word alone, which may also mean a street address */
    HEADING_SAME_MAIL, /* Exchange's further ways to reach the same recipient */
    HEADING_UNRELATED, /* its addresses are someone else's, or not for mail */
    HEADING_UNKNOWN
} heading_kind;

typedef struct heading {
    heading_kind kind;
    unsigned rank;    /* lower is better, among the headings of a kind */
    unsigned number;  /* 2 for "E-mail 2 Address"; 1 if it has none */
    const char *stem; /* its letters, in lower case */
} heading;

heading heading_of(arena *arena, const char *text);

/* Returns the column with the best of the usual headings for an address, or NO_COLUMN. */
size_t usual_address_column(const csv_row *header);

/* Whether it has the headings that oltext always writes. */
bool is_own_header(const csv_row *header);

#define HEADINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

#endif
