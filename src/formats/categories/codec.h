/* Shared by the text of a category list and its XML. */
#ifndef OLTEXT_FORMATS_CATEGORIES_CODEC_H
#define OLTEXT_FORMATS_CATEGORIES_CODEC_H

#include "formats/categories/categories.h"
#include "formats/xml/document.h"

enum {
    NO_COLOR = -1,
    NO_SHORTCUT = 0
};

extern const word category_colors[], category_shortcuts[];
extern const shape category_guid_case_shape;

span category_derived_guid(arena *arena, const node *category);

bool categories_read(arena *arena, xml_node *root, node *document, node *exact);
void categories_build(job *job, const node *document, xml_node *root);

void review_categories(review *review, const node *document);

#endif
