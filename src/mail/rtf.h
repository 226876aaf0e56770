/* Makes plain text of the RTF body of a stored message. */
#ifndef OLTEXT_MAIL_RTF_H
#define OLTEXT_MAIL_RTF_H

#include "mail/charset.h"
#include "mail/message.h"

/* Takes the value of PidTagRtfCompressed (MS-OXRTFCP). Returns false if it is damaged. */
bool unpack_rtf(arena *arena, span packed, span *rtf);

/* The instructions of fields, which hold the targets of links, are the doubtful text. */
mail_text text_of_rtf(charsets *charsets, arena *arena, span rtf);

#endif
