/* What tidying tells the user. */
#ifndef OLTEXT_OPS_TIDY_CHANGES_H
#define OLTEXT_OPS_TIDY_CHANGES_H

#include "ops/tidy/tidy.h"

/* Of one kind of remark, this many are given in full, and the rest are counted. */
enum {
    MOST_REMARKS = 20
};

void list_change(tidying *tidying, const char *format, ...) PRINTF_LIKE(2, 3);
void add_remark(tidying *tidying, severity level, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
