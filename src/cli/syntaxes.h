/* The text syntaxes, by name and by file ending. */
#ifndef OLTEXT_CLI_SYNTAXES_H
#define OLTEXT_CLI_SYNTAXES_H

#include "oltext.h"

/* By index from 0; NULL after the last. The second lacks `binary`, and the third `csv` too. */
const char *form_name_at(size_t index);
const char *syntax_name_at(size_t index);
const char *exact_syntax_name_at(size_t index);

const char *syntax_name(oltext_syntax syntax);

/* Both give OLTEXT_SYNTAX_DEFAULT when nothing fits. */
oltext_syntax syntax_named(const char *name);
oltext_syntax syntax_of_path(const char *path);

#endif
