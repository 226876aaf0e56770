/* Tells Outlook's own folders by their names, in the languages that a mailbox may have. */
#ifndef OLTEXT_MEANING_FOLDER_NAMES_H
#define OLTEXT_MEANING_FOLDER_NAMES_H

#include "base/lookup.h"

typedef enum folder_role {
    FOLDER_ORDINARY,
    FOLDER_BIN, /* Deleted Items, Junk Email or Recoverable Items */
    FOLDER_ARCHIVE,
    FOLDER_NOT_FOR_MAIL /* such as RSS Feeds, Conversation History or Notes */
} folder_role;

typedef struct folder_names {
    lookup roles; /* filled when it is first needed */
    arena *scratch;
} folder_names;

static inline folder_names folder_names_in(arena *arena)
{
    return (folder_names){lookup_in(arena), arena_child(arena)};
}

/* Either the name or the id may be empty. */
folder_role folder_role_of(folder_names *names, span name, span id);

#endif
