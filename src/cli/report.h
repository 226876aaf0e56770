/* Everything that goes to standard error: errors, warnings, notes and progress. */
#ifndef OLTEXT_CLI_REPORT_H
#define OLTEXT_CLI_REPORT_H

#include "base/printf_like.h"
#include "oltext.h"

/* `file` is NULL when the message is about no file. */
PRINTF_LIKE(2, 3) void report_error(const char *file, const char *format, ...);
PRINTF_LIKE(2, 3) void report_warning(const char *file, const char *format, ...);
PRINTF_LIKE(2, 3) void report_note(const char *file, const char *format, ...);

/* Prints the result's messages and returns its status. */
oltext_status report_result(const oltext_result *result);

/* Shows on a terminal once the work has taken a second, until the next message or
 * report_progress_end. The text is our own: it is not escaped. */
PRINTF_LIKE(1, 2) void report_progress(const char *format, ...);
void report_progress_end(void);

#endif
