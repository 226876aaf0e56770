/* Dates and times as ISO 8601 text, and the two forms in which Windows stores them. */
#ifndef OLTEXT_BASE_DATES_H
#define OLTEXT_BASE_DATES_H

#include "base/arena.h"

enum {
    SECONDS_PER_DAY = 86400,
    TICKS_PER_SECOND = 10000000
};

typedef struct moment {
    int64_t day;    /* since 1899-12-30 */
    int32_t second; /* of that day */
    int32_t ticks;  /* of that second, 100 ns each */
    bool has_time;  /* false for a bare date */
    bool utc;       /* it ended in Z */
} moment;

typedef enum date_verdict {
    DATE_VALID,
    DATE_INVALID,
    DATE_AMBIGUOUS
} date_verdict;

/* Takes ISO 8601 and the usual other spellings, as long as day and month cannot be confused. */
date_verdict parse_moment(const char *text, moment *parsed);
char *moment_to_text(arena *arena, moment when);

/* Accepts times such as "8:30", "08:30:15", "5 pm" and "24:00". */
bool parse_time_of_day(const char *text, int32_t *second);
/* Returns a time such as "08:30", with seconds only where there are any. */
char *time_of_day_to_text(arena *arena, int32_t second);

/* An OLE date is a double, given here by its bits. Its text is rounded to the second, so
 * ole_date_from_text may differ in the last bits. A date outside the years 1 to 9999 is written as
 * 0x and its bits in hexadecimal. */
char *ole_date_to_text(arena *arena, uint64_t bits);
/* A bare date gets the time `default_second`. */
uint64_t ole_date_from_text(const char *text, int32_t default_second);
uint64_t ole_date_from_moment(moment when);

/* A FILETIME's text is exact. A time after the year 9999 is written as 0x and its bits in
 * hexadecimal. */
char *filetime_to_text(arena *arena, uint64_t filetime);
bool parse_filetime(const char *text, uint64_t *filetime);

#endif
