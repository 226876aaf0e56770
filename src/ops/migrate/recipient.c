/* --smtp and --map for one recipient, whether a person in a rule or an autocomplete entry. */
#include "mapi/recipient.h"
#include "base/encodings.h"
#include "base/unicode.h"
#include "formats/rules/rules.h"
#include "ops/migrate/steps.h"

const char *recipient_label(arena *arena, const node *recipient)
{
    return person_write(
        arena, (person){map_text(recipient, "name", NULL), map_text(recipient, "address", NULL)});
}

/* Every contact group has the address "MAPIPDL:Unknown", so only its entry id tells which it is. */
static bool is_group(const node *recipient)
{
    const char *address = map_text(recipient, "other-address", "");
    return text_starts_any_case(address, "MAPIPDL:") || text_ends_any_case(address, ":Unknown");
}

const char *recipient_route(arena *arena, const node *recipient)
{
    const char *route = map_text(recipient, "exchange", NULL);
    if (!route && !is_group(recipient)) {
        const char *address = map_text(recipient, "address", map_text(recipient, "name", ""));
        route = map_text(recipient, "other-address", looks_like_address(address) ? address : NULL);
    }
    return route ? text_fold_case(arena, route) : NULL;
}

void remember_smtp_address(lookup *smtp_addresses, const node *recipient)
{
    const char *address = map_get(recipient, "exchange") ? recipient_smtp_address(recipient) : NULL;
    if (!address)
        return;
    void **place =
        lookup_place_text(smtp_addresses, recipient_route(smtp_addresses->arena, recipient));
    bool agrees = !*place || text_equal_any_case(*place, address);
    *place = arena_text(smtp_addresses->arena, span_of_text(agrees ? address : ""));
}

/* Returns a value as text to search in. For bytes, that is the ASCII in them, whether 8-bit or
 * UTF-16. */
static const char *searchable(arena *arena, const node *value)
{
    writer found = writer_in(arena);
    EACH (item, value)
        write_printf(&found, "%s ", searchable(arena, item));
    span bytes = NO_BYTES;
    if (node_is(value, NODE_TEXT) && !parse_hex(arena, span_of_text(value->text), &bytes))
        return value->text;
    for (size_t i = 0; i < bytes.size; i++) {
        uint8_t byte = bytes.data[i];
        if (byte || i < 1 || !bytes.data[i - 1] || i + 2 >= bytes.size || bytes.data[i + 2])
            write_u8(&found, byte > ' ' && byte < 0x7F ? byte : ' ');
    }
    return writer_text(&found);
}

/* Applies --map to the text properties, and drops the properties that would still hold the old
 * address. The encoder then derives new ids. Returns whether anything changed. */
static bool migrate_properties(migration *migration, node *recipient, bool rerouted,
                               const char *old_exchange)
{
    arena *arena = migration->job->arena;
    node *table = map_get(recipient, "properties");
    bool changed = false;
    for (node *value = table ? node_take_children(table) : NULL, *next; value; value = next) {
        next = value->next;
        property_key key = {0};
        property_key_parse(migration->job, value, true, &key);
        /* A group's ids cannot be derived again, and without them it has no members. */
        if (is_group(recipient) && identifies_recipient(key.tag)) {
            map_put(table, value->key, value);
            continue;
        }
        changed |= address_map_change(&migration->addresses, value);
        const char *inside = searchable(arena, value);
        bool is_bytes = key.raw || (tag_type(key.tag) & ~(unsigned)PT_MULTIPLE) == PT_BINARY;
        bool is_stale = (rerouted && identifies_recipient(key.tag)) ||
                        (old_exchange &&
                         (is_exchange_only(key.tag) || text_find_any_case(inside, old_exchange))) ||
                        (is_bytes && address_map_apply(&migration->addresses, inside) != inside);
        changed |= is_stale;
        if (!is_stale)
            map_put(table, value->key, value);
    }
    if (!node_count(table))
        map_remove(recipient, "properties");
    return changed;
}

/* Returns the Exchange name that it removed, or NULL. */
static const char *make_smtp(migration *migration, const lookup *smtp_addresses, node *recipient)
{
    arena *arena = migration->job->arena;
    const char *exchange = map_text(recipient, "exchange", NULL);
    if (!exchange)
        return NULL;
    const char *address = recipient_smtp_address(recipient);
    address =
        address ? address : lookup_get_text(smtp_addresses, recipient_route(arena, recipient));
    if (!address || !*address) {
        report_finding(migration, recipient,
                       "'%s' has no SMTP address%s, so it stays an Exchange entry and may bounce; "
                       "decode the file and give it an `address`, or delete it",
                       map_text(recipient, "name", exchange),
                       address ? " of its own, and the file has several for it" : "");
        return NULL;
    }
    map_set(recipient, "address", text_new(arena, address));
    if (text_equal_any_case(map_text(recipient, "name", NULL), exchange))
        map_remove(recipient, "name");
    map_remove(recipient, "exchange");
    map_remove(recipient, "nickname");
    map_remove(recipient, "dropdown");
    return exchange;
}

/* Updates the fingerprint `bound-to` for the new address. The details that it guards have been
 * migrated already, so they are still valid. */
static void renew_bound_to(arena *arena, node *recipient)
{
    if (map_get(recipient, "other-address") || !map_remove(recipient, "bound-to"))
        return;
    const char *address = map_text(recipient, "address", NULL);
    const char *exchange = map_text(recipient, "exchange", NULL);
    if (map_get(recipient, "properties") || map_get(recipient, "nickname") ||
        map_get(recipient, "dropdown"))
        map_put_text(arena, recipient, "bound-to", recipient_fingerprint(arena, address, exchange));
}

bool migrate_recipient(migration *migration, const lookup *smtp_addresses, node *recipient)
{
    static const char *const text_keys[] = {"name", "nickname", "dropdown", "other-address"};
    arena *arena = migration->job->arena;
    const char *before = recipient_label(arena, recipient);
    const char *old_exchange =
        migration->smtp ? make_smtp(migration, smtp_addresses, recipient) : NULL;
    bool rerouted =
        address_map_change(&migration->addresses, map_get(recipient, "address")) || old_exchange;
    bool changed = migrate_properties(migration, recipient, rerouted, old_exchange) || rerouted;
    for (size_t i = 0; i < COUNT_OF(text_keys); i++)
        changed |= address_map_change(&migration->addresses, map_get(recipient, text_keys[i]));
    if (!changed)
        return false;
    if (text_equal(map_text(recipient, "name", NULL), map_text(recipient, "address", NULL)))
        map_remove(recipient, "name");
    renew_bound_to(arena, recipient);
    const char *after = recipient_label(arena, recipient);
    if (rerouted && map_get(recipient, "exchange"))
        node_warning(migration->job, recipient,
                     "mail to '%s' still goes to its Exchange name; add --smtp to use the address",
                     after);
    if (text_equal(before, after))
        log_change(migration, "%s: %s", before,
                   old_exchange ? "Exchange -> SMTP" : "details changed");
    else
        log_change(migration, "%s -> %s%s", before, after,
                   old_exchange ? ", Exchange -> SMTP" : "");
    return true;
}
