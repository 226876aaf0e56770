/* Judges the order of merged rules. A rule that stops shields its mail from the rules after it, so
 * one side may rely on it while the other removes, narrows or moves it. */
#ifndef OLTEXT_OPS_ITEMS_RULE_SHIELDS_H
#define OLTEXT_OPS_ITEMS_RULE_SHIELDS_H

#include "ops/items/item_kind.h"

/* Serves as `judge_order` of an item_kind. The rules must use the same keys. */
void judge_rule_shields(arena *arena, item_fate *fates, size_t count);

#endif
