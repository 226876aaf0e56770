/* Turns mail's character sets into UTF-8. Each is known by its Windows code page. */
#ifndef OLTEXT_MAIL_CHARSET_H
#define OLTEXT_MAIL_CHARSET_H

#include "base/writer.h"

enum {
    CHARSET_UNREADABLE = -2, /* not even what looks like ASCII can be trusted */
    CHARSET_UNKNOWN = -1,
    CHARSET_UNNAMED = 0,
    CHARSET_SHIFT_JIS = 932,
    CHARSET_UTF16 = 1200,
    CHARSET_UTF16_BIG = 1201,
    CHARSET_ISO_2022_JP = 50220,
    CHARSET_EUC_JP = 51932,
    CHARSET_GB18030 = 54936,
    CHARSET_UTF7 = 65000,
    CHARSET_UTF8 = 65001
};

int charset_named(span name);
/* For a code page that a stored message gives. */
int charset_numbered(int64_t codepage);

/* The tables of the code pages that were used so far. */
typedef struct charsets charsets;
charsets *charsets_new(arena *arena);

typedef struct converted {
    span utf8;        /* always valid; it may be the input itself */
    bool is_doubtful; /* some bytes had no character, or their character set was not known */
} converted;

/* Bytes in a character set that is not known are taken as UTF-8 if they can be, and otherwise as
 * code page 1252. */
converted to_utf8(charsets *charsets, arena *arena, int charset, span bytes);
/* For bytes that name no character set: UTF-8 if they can be, and otherwise `likely`. */
converted unnamed_to_utf8(charsets *charsets, arena *arena, int likely, span bytes);

/* Makes text, in the sense of base/unicode.h, of valid UTF-8. */
const char *text_of_utf8(arena *arena, span utf8);

static inline const char *text_of_utf8_or_null(arena *arena, span utf8)
{
    return utf8.size ? text_of_utf8(arena, utf8) : NULL;
}

#endif
