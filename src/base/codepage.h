/* Converts 8-bit strings to text and back, in a Windows code page. No byte is lost: one that has no
 * character, or whose character would encode to other bytes, becomes the escape {U+DCxx}. */
#ifndef OLTEXT_BASE_CODEPAGE_H
#define OLTEXT_BASE_CODEPAGE_H

#include "base/job.h"

enum {
    DEFAULT_CODEPAGE = 1252
};

typedef struct codepage {
    job *job;
    int number;
    bool was_needed; /* some text that was read would be different in another code page */
} codepage;

static inline codepage codepage_of(job *job, int number)
{
    return (codepage){job, number, false};
}

/* Whether it is a known code page that keeps ASCII as it is and has no shift states. */
bool codepage_keeps_ascii(int number);
/* Whether it is one that Outlook stores text in, and this machine can convert. */
bool codepage_is_usable(job *job, int number);

char *text_from_8bit(codepage *codepage, arena *arena, span bytes);
/* Returns the first character that the code page lacks, or 0 when all went well. */
uint32_t write_8bit(codepage *codepage, writer *out, const char *text);

/* These use UTF-16 when `wide` is set, and otherwise the code page. The bytes have no
 * terminator. */
char *text_from_string(codepage *codepage, arena *arena, span bytes, bool wide);
uint32_t write_string(codepage *codepage, writer *out, const char *text, bool wide);

/* The error for a character that write_8bit returned. */
const char *codepage_complaint(codepage *codepage, uint32_t character);

/* A whole document as UTF-8; a byte without a character becomes U+FFFD. */
span utf8_from_8bit(codepage *codepage, span bytes);

#endif
