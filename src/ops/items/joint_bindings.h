/* One set of binding tables for several rules files, so that equal keys mean equal things. */
#ifndef OLTEXT_OPS_ITEMS_JOINT_BINDINGS_H
#define OLTEXT_OPS_ITEMS_JOINT_BINDINGS_H

#include "formats/rules/bindings.h"
#include "ops/collection.h"

typedef struct joint_bindings {
    arena *arena;
    binding_builder tables[BINDING_COUNT];
    lookup by_entry;
    VECTOR(struct bound *) all;     /* in the order in which they were met */
    VECTOR(struct file_keys) files; /* what each file's keys stand for */
} joint_bindings;

joint_bindings *joint_bindings_new(arena *arena);
/* Files are numbered from 0, as they are added. */
void joint_bindings_add(joint_bindings *joint, const node *document, item_list rules);

/* Returns the names that file 0 binds to one thing and file 1 or 2 to another. joint_bindings_rekey
 * then gives every file's rules the new binding. */
rebinding_vector joint_bindings_follow(joint_bindings *joint);

/* Replaces the keys in a file's rules with the joint keys, and updates the hashes in the rules'
 * `exact` records to match. */
void joint_bindings_rekey(joint_bindings *joint, size_t file, item_list rules);

/* Replaces the document's tables. They may have entries that no rule uses. */
void joint_bindings_store(const joint_bindings *joint, node *document);

#endif
