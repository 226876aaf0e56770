/* Tells from its content what an input is. */
#ifndef OLTEXT_API_SNIFF_H
#define OLTEXT_API_SNIFF_H

#include "api/call.h"

typedef enum accepted {
    ONLY_BINARY,
    ONLY_TEXT,
    BINARY_OR_TEXT
} accepted;

typedef struct sniffed {
    const char *refusal;  /* why the call cannot take it, and what to do; otherwise NULL */
    bool is_text;         /* it is to be read as oltext's text */
    const format *format; /* of a binary input, as named or detected; NULL when it is unknown */
} sniffed;

sniffed sniff_input(call *call, span bytes, accepted accepted);

#endif
