#include "ops/items/item_kind.h"

static const item_kind *const kinds[] = {&rule_items, &entry_items, &category_items, NULL};

const item_kind *item_kind_of(const format *format)
{
    const item_kind *const *kind = kinds;
    while (*kind && (*kind)->format != format)
        kind++;
    return *kind;
}
