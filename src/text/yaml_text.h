/* The tree to and from YAML. */
#ifndef OLTEXT_TEXT_YAML_TEXT_H
#define OLTEXT_TEXT_YAML_TEXT_H

#include "tree/node.h"

/* Every scalar comes as text, for shape_conform to interpret. NULL after an error of syntax. */
node *yaml_read(job *job, span utf8);

/* Quotes whatever YAML 1.1 or 1.2 would take for another type, and keeps a value on one line. */
void yaml_write(writer *out, const node *map);

/* A value on one line, as it would stand in YAML: for messages and reports. */
const char *yaml_inline(arena *arena, const node *value);

#endif
