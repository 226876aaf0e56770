/* The master category list. */
#ifndef OLTEXT_FORMATS_CATEGORIES_H
#define OLTEXT_FORMATS_CATEGORIES_H

#include "formats/format.h"
#include "tree/exact.h"

extern const format categories_format;
extern const shape categories_document_shape;

/* What tells a category from the others: its GUID as text, derived from the name if it has none. */
const char *category_identity(arena *arena, const node *category);
/* The category as `exact.categories` finds it. */
exact_item category_exact_item(arena *arena, const node *category);

#endif
