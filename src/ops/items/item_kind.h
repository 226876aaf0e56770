/* What diff, merge and combine must know about the items of a format: its rules, its entries or its
 * categories. Each kind is a file in this folder, and a row in item_kind.c. */
#ifndef OLTEXT_OPS_ITEMS_ITEM_KIND_H
#define OLTEXT_OPS_ITEMS_ITEM_KIND_H

#include "ops/collection.h"
#include "tree/exact.h"

/* What a merge adds to the name of their version of an item, when it keeps both. */
#define THEIR_COPY_ENDING " (conflict: theirs)"

typedef enum item_order {
    ORDER_IS_DERIVED, /* the order follows from the items, so a move is no change */
    ORDER_IS_CHOSEN,  /* the user chooses the order, so diff shows a move */
    ORDER_MATTERS     /* the order affects behaviour, so two different moves conflict */
} item_order;

/* What combine does with an item that resembles one that it has taken already. */
typedef struct overlap {
    bool is_absorbed;    /* only one item is kept; otherwise both are */
    const char *note;    /* ends a sentence that starts with the subject's name; may be NULL */
    const node *subject; /* the item that the note is about */
    bool is_routine;     /* nothing was lost, so only the first few such notes are shown */
} overlap;

/* An item that has the edits of both sides of a merge, and is neither side's. */
typedef struct blend {
    const node *ours, *theirs, *merged;
} blend;

/* What a merge made of one side's item. Versions that are equal are the same node. */
typedef struct item_fate {
    const node *own;
    const node *merged, *other; /* the result's and the other side's; either may be NULL */
    size_t place;               /* of `merged`, from 0 */
    const char *fault;
} item_fate;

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
    /* Sets `identity`, `alias` and `route`. `hash` is set already. */
    void (*identify)(arena *arena, list_item *item);
    /* Decides what combine does with an item that resembles earlier ones. `namesake` has the item's
     * identity and route, and may be changed. `alike` has its alias or, where namesakes are joined,
     * its identity alone. One of the two may be NULL. The arena lasts only for the note. */
    overlap (*resolve_overlap)(arena *arena, const list_item *item, list_item *namesake,
                               const list_item *alike);
    /* Is called for a conflict in a merge. It changes a copy of their item so that it can stand
     * after ours and do no harm, and returns what to tell the user. */
    const char *(*keep_both)(arena *arena, list_item *their_copy);

    /* The rest may be NULL or false. */

    /* These are for items that refer to other parts of their document. link_files rewrites the
     * references so that equal ones mean the same in all files. finish_document gives the result
     * the parts that its items refer to. */
    void (*link_files)(collections *all, bool first_is_base);
    void (*finish_document)(const collections *all, arena *arena, node *document, node *exact);
    /* Whether a file's `exact` records are still valid in a result with this head and this
     * `exact`. */
    bool (*records_fit)(const collection *file, const node *head, const node *exact);
    /* Changes items that clash with others in the list. Returns a list of sentences that tell the
     * user what was changed. */
    node *(*make_unique)(arena *arena, item_list items);

    /* Returns what is wrong with a list of so many items, or NULL. */
    const char *(*judge_count)(arena *arena, size_t count);

    /* Adds keys that were left out as defaults, so that diff shows both the old and the new
     * value. */
    void (*show_defaults)(arena *arena, node *item);

    /* Returns where mail still goes if an item now names another recipient, and only its words
     * changed. Otherwise returns NULL. */
    const char *(*outlived_route)(arena *arena, const node *before, const node *after);

    /* Whether combine joins items of one identity, even within one file. */
    bool joins_namesakes;

    /* Makes both sides of a merge agree where a difference is not worth a conflict. `base` is NULL
     * for an item that both added. */
    void (*reconcile)(arena *arena, const node *base, node *ours, node *theirs);
    /* Whether this member of a list inside an item rules out others like it, so that only one side
     * may add one. */
    bool (*is_exclusive)(const char *path, const node *member);
    /* Returns what is wrong with a blend that was not wrong with either side, or NULL. */
    const char *(*judge_blend)(arena *arena, const blend *blend);
    /* Takes one side's items in their order, and sets `fault` for each that relied on an earlier
     * one which the other side changed. */
    void (*judge_order)(arena *arena, item_fate *fates, size_t count);
    bool has_checks;            /* so a merge looks for new findings in its result */
    bool new_items_are_whole;   /* if both sides add one, any difference is a conflict */
    const char *volatile_key;   /* Outlook changes its value, so a change is not an edit */
    const char *default_key;    /* in the head; it names one of the items */
    const char *identity_clash; /* the message when the sides give two items one identity */
} item_kind;

extern const item_kind rule_items, entry_items, category_items;

/* NULL for a format that has no such items. */
const item_kind *item_kind_of(const format *format);
/* By index from 0; NULL after the last. */
const item_kind *item_kind_at(size_t index);

/* Returns the document with such items that is inside a message, or NULL. */
node *item_kind_inside(const item_kind *kind, const format *format, const node *document);

#endif
