/* Judges a rule that a merge has blended from two sides' edits, for what no check can see in the
 * result alone. */
#ifndef OLTEXT_OPS_ITEMS_RULE_BLEND_H
#define OLTEXT_OPS_ITEMS_RULE_BLEND_H

#include "ops/items/item_kind.h"

/* Serves as `judge_blend` of an item_kind. The rules must use the same keys. */
const char *judge_rule_blend(arena *arena, const blend *blend);

#endif
