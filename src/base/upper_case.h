/* Unicode's simple upper case, by which Windows compares names. It is the same on every machine,
 * unlike the C library's. */
#ifndef OLTEXT_BASE_UPPER_CASE_H
#define OLTEXT_BASE_UPPER_CASE_H

#include "base/arena.h"

uint32_t upper_case(uint32_t character);
char *text_upper_case(arena *arena, const char *text);

#endif
