/* The master category list. */
#ifndef OLTEXT_FORMATS_CATEGORIES_H
#define OLTEXT_FORMATS_CATEGORIES_H

#include "formats/format.h"
#include "tree/exact.h"

extern const format categories_format;
extern const shape categories_document_shape;

/* Returns what identifies a category: its GUID as text, derived from the name if it has none. */
const char *category_identity(arena *arena, const node *category);
/* Returns the identity and hash that match a category with its record in `exact.categories`. */
exact_item category_exact_item(arena *arena, const node *category);

#endif
