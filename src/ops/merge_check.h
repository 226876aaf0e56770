/* Finds what is wrong with the result of a merge, and was not wrong with either side.
 *
 * The wording of a finding changes when rules are renamed or moved, so a finding is recognised by
 * its check, its item and the value that it points at. Decoded documents have no places in a text,
 * which leaves each node's `at` free to hold the item's number and a fingerprint of the value. */
#ifndef OLTEXT_OPS_MERGE_CHECK_H
#define OLTEXT_OPS_MERGE_CHECK_H

#include "ops/items/item_kind.h"

typedef struct merge_checker {
    job *job;
    const item_kind *kind;
    const format_options *options;
    lookup known; /* what the sides have */
} merge_checker;

/* An item's number in our list and in theirs, from 1. It is 0 where that side lacks the item. */
typedef struct item_origin {
    uint32_t number[2];
} item_origin;

typedef struct new_finding {
    size_t number; /* of the result's item, from 1; 0 for the whole file */
    size_t cause;  /* the number of another item that has a part in it, or 0 */
    const char *text;
} new_finding;
typedef VECTOR(new_finding) new_finding_vector;

/* Takes our document as side 0 and theirs as side 1, before their items are mixed. */
void merge_check_side(merge_checker *checker, size_t side, node *document);
/* `origins` has one member for each item of the result. */
new_finding_vector merge_check_result(const merge_checker *checker, node *result,
                                      const item_origin *origins);
/* Takes the numbers and fingerprints off a tree again, so that no message shows them as a place. */
void merge_check_unmark(node *tree);

/* Returns a list of the encoder's warnings and errors for a whole document. It leaves out those
 * whose words are in `known`, and adds the others to that. */
node *new_complaints(job *job, const format *format, const format_options *options,
                     const node *document, lookup *known);

#endif
