/* The years by which users name the versions of Outlook. */
#ifndef OLTEXT_FORMATS_OUTLOOK_YEAR_H
#define OLTEXT_FORMATS_OUTLOOK_YEAR_H

#include <stdint.h>

/* Converts a value of the key `outlook` to a four-digit year. Returns 0 if it is invalid. */
static inline int outlook_year(int64_t outlook)
{
    if (outlook == 97 || outlook == 98)
        return 1900 + (int)outlook;
    if (outlook == 365)
        return 2016;
    return outlook >= 1997 && outlook <= 9999 ? (int)outlook : 0;
}

#endif
