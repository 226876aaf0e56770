/* What all steps of tidying share: the list of changes, and the upkeep of `exact`. */
#ifndef OLTEXT_OPS_TIDY_CHANGES_H
#define OLTEXT_OPS_TIDY_CHANGES_H

#include "ops/tidy/tidy.h"

void list_change(tidying *tidying, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
