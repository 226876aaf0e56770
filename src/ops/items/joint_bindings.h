/* One set of binding tables for several rules files, so that equal keys mean equal things. */
#ifndef OLTEXT_OPS_ITEMS_JOINT_BINDINGS_H
#define OLTEXT_OPS_ITEMS_JOINT_BINDINGS_H

#include "formats/rules/bindings.h"
#include "ops/collection.h"

enum {
    FOLLOWED_FILES = 3
};

/* A binding that at least one of the files uses. */
typedef struct bound {
    binding table;
    const char *label;
    const node *entry;
    bool declared; /* the entry is in its table; a plain person's is not */
    bool used_by[FOLLOWED_FILES];
    const struct bound *successor; /* what the rules get in its place, or NULL */
} bound;

typedef struct joint_bindings {
    arena *arena, *scratch;
    binding_builder tables[BINDING_COUNT];
    lookup by_entry;
    VECTOR(bound *) all;            /* in the order in which they were met */
    VECTOR(struct file_keys) files; /* what each file's keys stand for */
} joint_bindings;

joint_bindings *joint_bindings_new(arena *arena);
/* Files are numbered from 0, as they are added. */
void joint_bindings_add(joint_bindings *joint, const node *document, item_list rules);

/* These two are in successors.c. They choose the bindings that joint_bindings_rekey replaces in
 * every file's rules, and return what they found. The first follows what file 1 or 2 has rebound or
 * renamed since file 0. The second gives each name without an id that of its only namesake. */
rebinding_vector joint_bindings_follow(joint_bindings *joint);
rebinding_vector joint_bindings_complete(joint_bindings *joint);

/* Replaces the keys in a file's rules with the joint keys, and updates the hashes in the rules'
 * `exact` records to match. */
void joint_bindings_rekey(joint_bindings *joint, size_t file, item_list rules);

/* Gives the document the tables' entries that its rules use. */
void joint_bindings_store(joint_bindings *joint, arena *arena, node *document);

#endif
