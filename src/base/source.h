/* Turns a text file, however it was saved, into UTF-8. Every syntax reads through this. */
#ifndef OLTEXT_BASE_SOURCE_H
#define OLTEXT_BASE_SOURCE_H

#include "base/job.h"

typedef struct source_encoding {
    size_t mark_size, unit_size;
    bool big_endian;
} source_encoding;

source_encoding source_detect_encoding(span bytes);

/* Whether the bytes can be text at all, in any encoding that source_to_utf8 reads. */
bool source_is_text(span bytes);

/* Drops a byte-order mark and converts UTF-16, UTF-32 and, with a warning, 8-bit text.
 * `asked_codepage` is what the user named for 8-bit text, or 0. False after an error. */
bool source_to_utf8(job *job, span bytes, int asked_codepage, span *utf8);

/* False, after an error, when the text has git's conflict marks in it. */
bool source_check_conflicts(job *job, span utf8);

position source_position(span utf8, size_t offset);
/* Returns the line without its line end, or nothing when there is no such line. */
span source_line(span utf8, uint32_t line);

/* Warns if the text looks like UTF-8 that was read as 8-bit text and saved again. */
void source_warn_of_garbling(job *job, span utf8);

/* The code page that an XML declaration names, or 0. */
int source_declared_codepage(arena *arena, span bytes);

#endif
