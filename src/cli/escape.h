/* Prints text that came from a file or a file's name, and so may hold anything. Control characters,
 * marks that reorder text and bytes that are not UTF-8 become visible escapes. */
#ifndef OLTEXT_CLI_ESCAPE_H
#define OLTEXT_CLI_ESCAPE_H

#include <stdio.h>

/* Escapes line ends and tabs too, so that the text stays on one line. */
void print_escaped(FILE *stream, const char *text);

/* Keeps line ends and tabs. */
void print_escaped_lines(FILE *stream, const char *text, size_t size);

/* Prints a quoted JSON string, or `null` for NULL. */
void print_json_string(FILE *stream, const char *text);

#endif
