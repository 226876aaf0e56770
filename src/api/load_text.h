/* From the bytes of a text, in any syntax and encoding, to its conformed document. */
#ifndef OLTEXT_API_LOAD_TEXT_H
#define OLTEXT_API_LOAD_TEXT_H

#include "api/call.h"

typedef struct loaded {
    const format *format;
    node *document; /* conformed; NULL after an error that left nothing to go on with */
    syntax written_in;
    span bytes;
    const char *name;
} loaded;

loaded load_text(call *call, span bytes);

/* Whether the bytes name one of our formats under `format`. Unlike is_our_text, it does not parse.
 */
bool has_own_format(job *job, span bytes);

/* Whether the bytes read as a mapping with the key `format`. It reports nothing. */
bool is_our_text(call *call, span bytes);

#endif
