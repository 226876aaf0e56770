/* Undoes the encodings in which mail travels. These read what senders really write, so they skip
 * what base/encodings.h refuses. */
#ifndef OLTEXT_MAIL_TRANSFER_H
#define OLTEXT_MAIL_TRANSFER_H

#include "base/writer.h"

/* Returns false if the text has foreign characters, or is cut off in the middle of a byte. */
bool write_from_base64(writer *out, span text);
void write_from_quoted_printable(writer *out, span text);
/* Replaces `mark` and two hexadecimal digits by that byte, and `space` by a space. */
void write_unescaped(writer *out, span text, uint8_t mark, uint8_t space);
/* Joins the lines of a text with format=flowed (RFC 3676). */
span unflowed(arena *arena, span text, bool deletes_space);
/* Joins the folded lines of iCalendar text, and resolves its backslashes (RFC 5545). */
span unfolded_calendar(arena *arena, span calendar);

#endif
