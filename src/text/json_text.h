/* The tree to and from JSON. */
#ifndef OLTEXT_TEXT_JSON_TEXT_H
#define OLTEXT_TEXT_JSON_TEXT_H

#include "tree/shape.h"

/* An editor's link to the schema, which a document may carry. */
#define JSON_SCHEMA_KEY "$schema"

/* Whether the text starts as a JSON object does, and not as YAML's inline mapping. */
bool json_detect(span utf8);
/* Returns NULL after an error. Comments and trailing commas are accepted. */
node *json_read(job *job, span utf8);
void json_write(writer *out, const node *value);

/* Returns a JSON Schema of draft 7, which editors understand best. */
node *json_schema_of(arena *arena, const shape *root, const char *format_name, const char *help);

#endif
