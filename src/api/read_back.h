/* The round-trip check on a text that was just written. */
#ifndef OLTEXT_API_READ_BACK_H
#define OLTEXT_API_READ_BACK_H

#include "api/call.h"

/* Returns a copy of the call that has messages, outputs and memory of its own. Passing its job's
 * arena to arena_free gives that memory back early. */
call call_aside(call *outer);

/* Reads the text as `encode` would, and checks that it gives the expected bytes, and strings if the
 * call has any. Its assets are the call's further outputs. Returns why the check failed, or NULL.
 * Nothing is reported. */
const char *read_back(call *call, span text, encoded expected);

#endif
