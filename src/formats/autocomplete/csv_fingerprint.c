#include "formats/autocomplete/csv_fingerprint.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "formats/autocomplete/autocomplete.h"
#include "formats/autocomplete/csv_addresses.h"
#include "mapi/recipient.h"

/* A cell is four decimal numbers, each after this mark. No spreadsheet takes that for a number, a
 * date or a formula, and it has no letters that replacing a name could change. */
#define MARK '~'

enum {
    DIGITS = 10
};

typedef struct fingerprint {
    uint32_t address, name, route;
    uint32_t guid; /* of the Exchange name, or 0 */
} fingerprint;

static const char *const shown_keys[] = {"nickname", "dropdown"};

static const node *route_of(const node *entry)
{
    const node *exchange = map_get(entry, "exchange");
    return exchange ? exchange : map_get(entry, "other-address");
}

bool is_contact_group(const node *entry)
{
    return text_starts_any_case(map_text(entry, "other-address", ""), "MAPIPDL:");
}

bool needs_fingerprint(const node *entry)
{
    return route_of(entry) || map_get(entry, "nickname") || map_get(entry, "dropdown");
}

/* This is the hash that `bound-to` holds, so that one can be made from the other. */
static uint32_t address_hash(arena *arena, const char *address)
{
    return (uint32_t)exact_hash_value(text_new(arena, recipient_fingerprint(arena, address, NULL)));
}

/* Letter case and blanks at the ends do not make another name. */
static uint32_t name_hash(arena *arena, const char *name)
{
    return (uint32_t)hash_bytes(0, csv_trimmed(span_of_text(text_fold_case(arena, name))));
}

static uint32_t guid_hash(const char *exchange)
{
    span guid = exchange_name_guid(exchange);
    return guid.size ? (uint32_t)hash_bytes(0, guid) : 0;
}

static fingerprint fingerprint_of(arena *arena, const node *entry)
{
    const char *other = strchr(map_text(entry, "other-address", ""), ':');
    const char *route = map_text(entry, "exchange", other ? other + 1 : NULL);
    return (fingerprint){address_hash(arena, map_text(entry, "address", NULL)),
                         name_hash(arena, map_text(entry, "name", "")),
                         route ? address_hash(arena, route) : 0,
                         guid_hash(map_text(entry, "exchange", ""))};
}

const char *fingerprint_cell(arena *arena, const node *entry)
{
    fingerprint now = fingerprint_of(arena, entry);
    /* The texts of an edited entry still have the address that `bound-to` stands for. */
    const char *bound_to = map_text(entry, "bound-to", NULL);
    if (bound_to)
        now.address = (uint32_t)exact_hash_value(
            text_new(arena, arena_text(arena, span_of(bound_to, strcspn(bound_to, "-")))));
    const uint32_t parts[] = {now.address, now.name, now.route, now.guid};
    writer cell = writer_in(arena);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        write_printf(&cell, "%c%0*lu", MARK, DIGITS, (unsigned long)parts[i]);
    return writer_text(&cell);
}

static bool parse_fingerprint(const char *text, fingerprint *parsed)
{
    uint32_t parts[4] = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (*text++ != MARK || strspn(text, "0123456789") != DIGITS)
            return false;
        while (ascii_is_digit(*text))
            parts[i] = parts[i] * 10 + (uint32_t)(*text++ - '0');
    }
    *parsed = (fingerprint){parts[0], parts[1], parts[2], parts[3]};
    return !*text;
}

lookup index_fingerprints(arena *arena, const csv_table *table, size_t column)
{
    lookup by_route = lookup_in(arena);
    for (size_t i = 0; i < table->count; i++) {
        fingerprint parsed;
        if (!parse_fingerprint(csv_cell_at(&table->rows[i], column).text, &parsed))
            continue;
        fingerprint *kept = NEW(arena, fingerprint);
        *kept = parsed;
        *lookup_place(&by_route, span_of(&kept->route, sizeof kept->route)) = kept;
    }
    return by_route;
}

static void warn_of_old_route(job *job, const node *entry, const char *changed)
{
    const node *route = route_of(entry);
    const node *place = map_get(entry, changed);
    node_warning(
        job, place ? place : route,
        "the %s has changed but `%s` has not, so mail still goes to the old recipient, %s; "
        "empty this row's `%s`, or its `fingerprint` if the recipient is the same",
        changed, route->key, text_excerpt(job->arena, route->text), route->key);
}

/* `old` is NULL if the row has no fingerprint. */
static void check_route(job *job, const lookup *by_route, const node *entry, const fingerprint *now,
                        const fingerprint *old)
{
    const node *route = route_of(entry);
    const fingerprint *owner = lookup_get(by_route, span_of(&now->route, sizeof now->route));
    if (old && now->route == old->route) {
        if (now->address != old->address || now->name != old->name)
            warn_of_old_route(job, entry, now->address != old->address ? "address" : "name");
    } else if (old && old->guid && now->guid == old->guid) {
        node_warning(job, route,
                     "this Exchange name has changed but still has the old recipient's GUID, so "
                     "mail may bounce; empty this cell, and mail goes to the address");
    } else if (owner && owner->address != now->address) {
        node_warning(job, route,
                     "this `%s` was written for another address, and mail goes there; empty this "
                     "cell",
                     route->key);
    }
}

/* Without a fingerprint, it is not known which address in these texts was the entry's own. */
static void warn_of_other_addresses(job *job, const node *entry)
{
    const char *address = map_text(entry, "address", NULL);
    for (size_t i = 0; address && i < COUNT_OF(shown_keys); i++) {
        const char *rest = map_text(entry, shown_keys[i], "");
        const char *other = NULL;
        const char *shown;
        while ((shown = next_mentioned_address(job->arena, &rest)) &&
               !text_equal_any_case(shown, address))
            other = shown;
        if (other && !shown)
            node_warning(job, map_get(entry, shown_keys[i]),
                         "`%s` shows %s, but mail goes to %s; change this cell too, or empty it",
                         shown_keys[i], text_excerpt(job->arena, other),
                         text_excerpt(job->arena, address));
    }
}

static void warn_of_old_name(job *job, const node *entry, uint32_t old_name)
{
    const char *name = map_text(entry, "name", "");
    const node *nickname = map_get(entry, "nickname");
    const node *dropdown = map_get(entry, "dropdown");
    const node *stale[] = {nickname && name_hash(job->arena, nickname->text) == old_name ? nickname
                                                                                         : NULL,
                           dropdown && !strstr(dropdown->text, name) ? dropdown : NULL};
    for (size_t i = 0; i < COUNT_OF(stale); i++)
        if (stale[i])
            node_warning(job, stale[i],
                         "the name has changed but `%s` has not; change this cell too, or empty it",
                         stale[i]->key);
}

static void bind_to(arena *arena, node *entry, const fingerprint *old)
{
    const char *value = exact_hash_new(arena, old->address)->text;
    if (old->route)
        value = arena_printf(arena, "%s-%s", value, exact_hash_new(arena, old->route)->text);
    map_put_text(arena, entry, "bound-to", value);
}

void apply_fingerprint(job *job, const lookup *by_route, csv_cell cell, node *entry)
{
    if (!needs_fingerprint(entry))
        return;
    fingerprint now = fingerprint_of(job->arena, entry);
    fingerprint old;
    bool is_known = parse_fingerprint(cell.text, &old);
    if (!is_known && *cell.text)
        job_report(job, SEVERITY_WARNING, cell.at,
                   "this fingerprint is damaged, so an edit of the row cannot be noticed; check "
                   "the row, and empty this cell");
    if (route_of(entry))
        check_route(job, by_route, entry, &now, is_known ? &old : NULL);
    if (!is_known)
        warn_of_other_addresses(job, entry);
    else if (now.name != old.name)
        warn_of_old_name(job, entry, old.name);
    if (is_known && (now.address != old.address || now.route != old.route))
        bind_to(job->arena, entry, &old);
    else if (!route_of(entry))
        bind_to(job->arena, entry, &now); /* so that the encoder does not judge its texts again */
}
