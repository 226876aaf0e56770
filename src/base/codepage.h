/* 8-bit strings to text and back, in the job's code page. Every byte survives: one that the code
 * page has no character for, or none that leads back to it, becomes the escape {U+DCxx}. */
#ifndef OLTEXT_BASE_CODEPAGE_H
#define OLTEXT_BASE_CODEPAGE_H

#include "base/job.h"

/* Whether it is one that Outlook stores text in, and this machine can convert. */
bool codepage_is_usable(job *job, int codepage);

char *text_from_8bit(job *job, arena *arena, span bytes);
/* Returns the first character that the code page lacks, or 0 when all went well. */
uint32_t write_8bit(job *job, writer *out, const char *text);

/* UTF-16 when `wide`, else as above. Neither has a terminator. */
char *text_from_string(job *job, arena *arena, span bytes, bool wide);
uint32_t write_string(job *job, writer *out, const char *text, bool wide);

/* The error for a character that write_8bit returned. */
const char *codepage_complaint(job *job, uint32_t character);

/* A whole document as UTF-8; a byte without a character becomes U+FFFD. */
span utf8_from_8bit(job *job, span bytes);

#endif
