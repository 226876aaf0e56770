/* The text syntaxes, by name and by file ending. */
#ifndef OLTEXT_CLI_SYNTAXES_H
#define OLTEXT_CLI_SYNTAXES_H

#include "oltext.h"

/* Each returns a name by index from 0, and NULL after the last. form_name_at has all names,
 * syntax_name_at leaves out `binary`, and exact_syntax_name_at also leaves out `csv`. */
const char *form_name_at(size_t index);
const char *syntax_name_at(size_t index);
const char *exact_syntax_name_at(size_t index);

const char *syntax_name(oltext_syntax syntax);

/* Both give OLTEXT_SYNTAX_DEFAULT when nothing fits. */
oltext_syntax syntax_named(const char *name);
oltext_syntax syntax_of_path(const char *path);

#endif
