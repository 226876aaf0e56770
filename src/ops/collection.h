/* Several documents of one format, taken apart into items that can be compared and mixed. */
#ifndef OLTEXT_OPS_COLLECTION_H
#define OLTEXT_OPS_COLLECTION_H

#include "formats/format.h"
#include "ops/joint_bindings.h"

typedef struct item_kind {
    const format *format;
    const char *key; /* of the list, in the document and in `exact` */
    const char *noun;
    pairing_rule pairing;
    bool ordered; /* the order is the user's, and matters */
} item_kind;

extern const item_kind rule_items, entry_items, category_items;

typedef struct collection {
    node *head; /* the document without items, bindings, `format` and `exact` */
    const node *exact;
    item_list items;
} collection;

typedef struct collections {
    arena *arena;
    const format *format;
    const item_kind *kind; /* NULL for a format that is all head */
    collection *files;
    size_t count;
    joint_bindings *bindings; /* NULL unless they are rules */
    rebinding_vector rebindings;
} collections;

/* Takes canonical documents, and leaves them alone. NULL stands for one without items. With
 * `first_is_base`, the others are later versions of it, and what they rebound is followed. */
collections collections_open(arena *arena, const format *format, node *const *documents,
                             size_t count, bool first_is_base);

/* What a report calls the item. */
const char *item_name(const collections *all, const node *value);

/* Settles on `head` for the result. Items keep their records only where those fit its version.
 * Returns the file whose `exact` frames it: `preferred`, if that fits. */
size_t collections_settle(collections *all, const node *head, size_t preferred);

/* Makes a document of `head`, which it uses up, and items from any of the files. */
node *collections_assemble(const collections *all, node *head, item_list items, size_t frame);

/* The name with `ending` after it, cut short where a category's name would get too long. */
const char *category_name_with(arena *arena, const char *name, const char *ending);

/* Outlook needs names and shortcuts to be unique; the later category gives way. Returns a list
 * with a sentence for each that did. */
node *categories_make_unique(arena *arena, item_list categories);

#endif
