/* Tells when one condition on a message decides another. Each function returns false where it is
 * not certain. */
#ifndef OLTEXT_MEANING_IMPLICATION_H
#define OLTEXT_MEANING_IMPLICATION_H

#include "meaning/clause.h"

/* Whether every message that meets `narrow` meets `wide`. */
bool clause_implies(const clause *narrow, const clause *wide);

/* Whether no message that meets `one` meets `other`. The table of elements records this in only one
 * of the two rows, so the caller must try both orders. */
bool clause_excludes(const clause *one, const clause *other);

/* Whether no message meets the condition at all. */
bool clause_is_impossible(const clause *condition);

#endif
