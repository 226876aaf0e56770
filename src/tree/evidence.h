/* An id or an Exchange name decides where mail goes, whatever the text calls it. So `exact` records
 * which words stood beside each such value when the file was decoded, and the encoder can tell when
 * the words have changed and the value has not.
 *
 * The records hold only fingerprints and base64, so that a search and replace over the whole text
 * does not change them too. They have no effect on the bytes. */
#ifndef OLTEXT_TREE_EVIDENCE_H
#define OLTEXT_TREE_EVIDENCE_H

#include "tree/shape.h"

#define EVIDENCE_KEY "bindings"
/* The check under which the warnings are findings. */
#define STALE_BINDING_CHECK "stale-binding"

/* An opaque value, and the words that the text has beside it. */
typedef struct named_value {
    const node *item; /* the map that holds the value */
    uint64_t value, words;
    const char *name; /* to quote after it has changed; NULL where a message can do without */
} named_value;
typedef VECTOR(named_value) named_value_vector;

/* Adds a name or an address, which may be NULL, to a fingerprint. Letter case is ignored. */
uint64_t evidence_hash(arena *scratch, uint64_t hash, const char *words);

/* Brings the records in `exact` up to these values. A value that has records keeps them, so that a
 * change of its words is still noticed. The records of any other value are removed. */
void evidence_record(arena *arena, node *exact, const named_value_vector *values);

/* The records of a document, for evidence_is_stale. */
lookup evidence_load(arena *arena, const node *document);
/* Whether the value was decoded beside other words. `old_name` then gets the name that was recorded
 * with it, or NULL. */
bool evidence_is_stale(const lookup *evidence, const named_value *value, const char **old_name);

extern const shape evidence_shape;

// clang-format off
#define EXACT_EVIDENCE_FIELD                                                                       \
    {EVIDENCE_KEY, &evidence_shape,                                                                \
     "Which name and address stood beside each id and Exchange name, for a warning if they change."}
// clang-format on

#endif
