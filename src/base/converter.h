/* The platform's conversion of one character between a Windows code page and Unicode. */
#ifndef OLTEXT_BASE_CONVERTER_H
#define OLTEXT_BASE_CONVERTER_H

#include "base/arena.h"

enum {
    LONGEST_SEQUENCE = 4
};

typedef struct converter converter;

/* NULL when the platform lacks the code page. It is closed with the arena. */
converter *converter_open(arena *arena, int codepage);
/* False unless all of `sequence` is exactly one character. */
bool converter_decode(converter *convert, span sequence, uint32_t *character);
/* Returns the length of the sequence, or 0 when there is none. The platform may substitute a
 * similar character, so decode the sequence to be sure. */
size_t converter_encode(converter *convert, uint32_t character, uint8_t sequence[LONGEST_SEQUENCE]);

#endif
