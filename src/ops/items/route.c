#include "ops/items/route.h"

#include "base/hash.h"

static const node *entry_id_of(const node *recipient)
{
    const node *properties = map_get(recipient, "properties");
    const node *id = map_get(properties, "PidTagEntryId");
    id = id ? id : map_get(properties, "PidTagRecipientEntryId");
    return id && id->kind < NODE_LIST ? id : NULL;
}

/* All contact groups have the address MAPIPDL:Unknown. */
bool is_known_by_id(const node *recipient)
{
    const char *other = map_text(recipient, "other-address", NULL);
    if (map_get(recipient, "exchange"))
        return false;
    if (other)
        return text_starts_any_case(other, "MAPIPDL:") || text_ends_any_case(other, ":Unknown") ||
               text_ends_any_case(other, ":");
    return !*map_text(recipient, "address", "") && entry_id_of(recipient);
}

const char *route_of(arena *arena, const node *recipient)
{
    if (!is_known_by_id(recipient))
        return map_text(recipient, "exchange", map_text(recipient, "other-address", NULL));
    const node *id = entry_id_of(recipient);
    return id ? arena_printf(arena, "the entry id %s", scalar_text(arena, id)) : NULL;
}

uint64_t route_hash(arena *arena, const node *recipient)
{
    const char *route = route_of(arena, recipient);
    return route ? hash_text(0, arena_lower(arena, route)) : 0;
}
