/* Several documents of one format, taken apart into items that can be compared and mixed. */
#ifndef OLTEXT_OPS_COLLECTION_H
#define OLTEXT_OPS_COLLECTION_H

#include "formats/format.h"
#include "ops/pairing.h"

typedef struct collection {
    node *head; /* the document without items, bindings, `format` and `exact` */
    const node *exact;
    item_list items;
} collection;

typedef enum rebinding_kind {
    NAME_REBOUND,  /* the name stands for something else in a later version */
    NAME_REPLACED, /* the same thing has another name in a later version */
    NAME_ADDED,    /* the same thing has a second name in a later version */
    NAME_BOUND,    /* it has no id in one file, and takes the only one that the files have */
    NAME_AMBIGUOUS /* it has no id in one file, and the files have several */
} rebinding_kind;

/* How the files differ in a name, such as a folder's, or in what it stands for. */
typedef struct rebinding {
    rebinding_kind kind;
    const char *noun, *old_name, *name;
    const node *before, *after;
} rebinding;
typedef VECTOR(rebinding) rebinding_vector;

typedef struct collections {
    arena *arena;
    arena *scratch; /* for the work on one item; whoever turns to the next resets it */
    const format *format;
    const struct item_kind *kind; /* NULL for a format without items */
    collection *files;
    size_t count;
    void *links; /* private data from the kind's link_files for its finish_document */
    rebinding_vector rebindings;
} collections;

/* Takes canonical documents (see load_canonical) apart, so that they are of no further use. NULL
 * stands for a document without items. With `first_is_base`, the others are later versions of the
 * first, and a binding that one of them rebound or renamed is changed in all. Without it, a name
 * that has no id takes that of its only namesake. */
collections collections_open(arena *arena, const format *format, node *const *documents,
                             size_t count, bool first_is_base);

/* Prepares for a result with this `head`, by dropping the items' `exact` records that do not fit
 * its version of Outlook. Returns the index of the file whose `exact` the result should start from,
 * which is `preferred` if that file's version fits. */
size_t collections_settle(collections *all, const node *head, size_t preferred);

/* Turns `head` into the resulting document, with `items` from any of the files. `exact_file` is
 * what collections_settle returned. */
node *collections_assemble(const collections *all, node *head, item_list items, size_t exact_file);

/* Returns the result as it would be with these items, without `exact`. It is for looking at, and
 * shares their nodes. */
node *collections_preview(const collections *all, arena *arena, const node *head, item_list items);

/* Whether two heads are for the same version of Outlook. */
static inline bool is_same_outlook(const node *a, const node *b)
{
    return map_integer(a, "outlook", 0) == map_integer(b, "outlook", 0);
}

#endif
