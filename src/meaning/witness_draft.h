/* Builds a message from a rule's conditions. It may well fail to meet them, so witness.c tries it.
 */
#ifndef OLTEXT_MEANING_WITNESS_DRAFT_H
#define OLTEXT_MEANING_WITNESS_DRAFT_H

#include "meaning/witness.h"

/* The ways in which one try differs from the next. */
typedef struct variant {
    size_t term_index;
    /* Most mail is to the owner, but a rule about such mail may be in the way. */
    bool avoids_owner;
    /* A rule that has only someone's Exchange name is unsure of any message that is not stored. */
    bool is_stored;
} variant;

const witness *draft_for(arena *arena, const mail_rule *pattern, variant variant);

#endif
