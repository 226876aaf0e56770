/* What diff, merge and combine must know about the items of a format: its rules, its entries or its
 * categories. Each kind is a file in this folder, and a row in item_kind.c. */
#ifndef OLTEXT_OPS_ITEMS_ITEM_KIND_H
#define OLTEXT_OPS_ITEMS_ITEM_KIND_H

#include "ops/collection.h"
#include "tree/exact.h"

/* What a merge adds to the name of their version of an item, when it keeps both. */
#define THEIR_COPY_ENDING " (conflict: theirs)"

typedef enum item_order {
    ORDER_IS_DERIVED, /* from the items themselves, so a move is no change */
    ORDER_IS_CHOSEN,  /* by the user, so diff shows a move */
    ORDER_MATTERS     /* to what happens, so two different moves are a conflict too */
} item_order;

/* What combine does with an item that resembles one that it has taken already. */
typedef struct overlap {
    bool is_absorbed;    /* the earlier item stands for it; otherwise both are kept */
    const char *note;    /* ends a sentence that starts with the subject's name; may be NULL */
    const node *subject; /* the item that the note is about */
    bool is_routine;     /* nothing was lost, so only the first few such notes are shown */
} overlap;

typedef struct item_kind {
    const format *format;
    const char *key; /* of the list, in the document and in `exact` */
    const char *noun;
    const char *name_key; /* a change to this key's value is a renaming */
    pairing_rule pairing;
    item_order order;

    /* What a report calls the item. */
    const char *(*name)(const node *item);
    exact_item (*exact_item)(arena *arena, const node *item);
    /* Sets `identity` and `alias`. `hash` is set already. */
    void (*identify)(arena *arena, list_item *item);
    /* For combine. `namesake` has the item's identity, and may be changed; `alike` has its alias.
     * One of the two may be NULL. */
    overlap (*resolve_overlap)(arena *arena, const list_item *item, list_item *namesake,
                               const list_item *alike);
    /* For a conflict. Changes a copy of their item so that it can follow ours and do no harm, and
     * returns what to tell the user. */
    const char *(*keep_both)(arena *arena, list_item *their_copy);

    /* The rest may be NULL or false. */

    /* For items that refer to other parts of their document. The first makes equal references mean
     * equal things in all files, and the second gives the result what its items refer to. */
    void (*link_files)(collections *all, node *const *documents, bool first_is_base);
    void (*finish_document)(const collections *all, node *document, node *exact);
    /* Whether a file's records still hold in a result that has this head and this `exact`. */
    bool (*records_fit)(const collection *file, const node *head, const node *exact);
    /* Changes items that cannot be in one list. Returns a list with a sentence for each. */
    node *(*make_unique)(arena *arena, item_list items);

    /* For diff. Writes out the defaults that a reader would miss when they change. */
    void (*show_defaults)(arena *arena, node *item);

    /* For combine. Items of one identity become one, even within one file. */
    bool joins_namesakes;

    /* For merge. Makes both sides agree where a difference is not worth a conflict. `base` is NULL
     * for an item that both added. */
    void (*reconcile)(arena *arena, const node *base, node *ours, node *theirs);
    /* Whether this member of a list inside an item rules out others like it, so that only one side
     * may add one. */
    bool (*is_exclusive)(const char *path, const node *member);
    bool new_items_are_whole;   /* so two that differ are a conflict, and are not mixed */
    const char *volatile_key;   /* Outlook changes it by itself, so that is no edit */
    const char *default_key;    /* in the head; it names one of the items */
    const char *identity_clash; /* the conflict when each side gives one identity to another item */
} item_kind;

extern const item_kind rule_items, entry_items, category_items;

/* NULL for a format that has no such items. */
const item_kind *item_kind_of(const format *format);

#endif
