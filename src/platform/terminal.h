/* The standard streams and the terminal behind them, for the program alone. Each platform has its
 * own terminal_*.c. */
#ifndef OLTEXT_PLATFORM_TERMINAL_H
#define OLTEXT_PLATFORM_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

/* Call first. Afterwards the streams carry bytes unchanged, and a write that fails returns an error
 * and does not end the program. */
void terminal_prepare(void);

bool terminal_is_attached(FILE *stream);

/* Whether the stream is a terminal that obeys ANSI escape sequences. */
bool terminal_has_escapes(FILE *stream);

/* Keeps a line with a spinner on standard error, from one second after the first call. It runs off
 * a timer, so it also moves during one long call of the library. `line` is copied, and must be free
 * of control characters. Nothing else may be printed until terminal_hide_status. */
void terminal_show_status(const char *line);
void terminal_hide_status(void);

#endif
