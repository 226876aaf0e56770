/* Rules, an autocomplete list or categories inside a .msg, which is how MFCMAPI saves them. */
#ifndef OLTEXT_API_SETTINGS_H
#define OLTEXT_API_SETTINGS_H

#include "api/load_text.h"

/* The first such settings in a message. Any other input, and a message that has none, comes back as
 * it is. The document stays part of the message's. */
loaded settings_of(const loaded *input);

/* Whether the output is to have only the settings, without their message. */
static inline bool wants_bare_settings(const call *call)
{
    return call->options.bare || call->options.syntax == OLTEXT_SYNTAX_CSV;
}

/* Like settings_of, but the document can stand alone: it names the message's code page. */
loaded settings_alone(call *call, const loaded *input);

#endif
