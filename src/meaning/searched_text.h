/* Where in a message Outlook looks for a condition's words and people. */
#ifndef OLTEXT_MEANING_SEARCHED_TEXT_H
#define OLTEXT_MEANING_SEARCHED_TEXT_H

#include "base/arena.h"
#include "mail/message.h"

/* `fact` is one mail_fact. `doubt` is NULL where Outlook looks for certain. Otherwise it is
 * constant text that says why a find there is unsure. */
void each_searched_text(arena *scratch, const mail_message *message, unsigned fact,
                        void (*visit)(void *context, span text, const char *doubt), void *context);
void each_searched_person(const mail_message *message, unsigned fact,
                          void (*visit)(void *context, const mail_person *who, const char *doubt),
                          void *context);

/* If a word or person could be in a part of these facts that cannot be read, says which part. */
const char *unread_part(const mail_message *message, unsigned facts);

/* The characters of a text, as UTF-8. */
span unescaped(arena *arena, const char *text);

/* Removes the differences that Outlook may or may not ignore, such as the case of letters outside
 * ASCII. Returns no bytes if there are none. */
span loose_form(arena *arena, span utf8);

#endif
