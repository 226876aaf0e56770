#include "ops/items/item_kind.h"

#include "formats/message/message.h"

static const item_kind *const kinds[] = {&rule_items, &entry_items, &category_items, NULL};

const item_kind *item_kind_of(const format *format)
{
    const item_kind *const *kind = kinds;
    while (*kind && (*kind)->format != format)
        kind++;
    return *kind;
}

const item_kind *item_kind_at(size_t index)
{
    return index < COUNT_OF(kinds) ? kinds[index] : NULL;
}

node *item_kind_inside(const item_kind *kind, const format *format, const node *document)
{
    return format == &message_format ? map_get(document, kind->format->name) : NULL;
}
