/* The mistakes in an entry that its shape does not rule out. An entry that has a record in `exact`
 * has the address that Outlook wrote, so that gets no warning. */
#include "base/encodings.h"
#include "base/unicode.h"
#include "formats/autocomplete/codec.h"

enum {
    DISPLAYED_AS_LIST = 1,
    DISPLAYED_AS_CONTACT_GROUP = 5,
    OBJECT_IS_LIST = 8
};

static bool goes_by_address(const node *entry)
{
    return !map_get(entry, "exchange") && !map_get(entry, "other-address");
}

static void warn_of_address(job *job, const node *entry, const node *address)
{
    job_state mark = job_mark(job);
    if (!looks_like_address(address->text)) {
        node_warning(job, address,
                     "'%s' does not look like an SMTP address; a name belongs under `name`",
                     text_excerpt(job->arena, address->text));
        if (goes_by_address(entry))
            job_name_check(job, mark, "malformed-entry");
        return;
    }
    warn_of_pasted_address(job, address, address->text);
    if (job->diagnostics.count == mark.diagnostic_count && !is_ascii(span_of_text(address->text)))
        node_warning(job, address,
                     "'%s' has letters outside ASCII, which Outlook's search key for it and many "
                     "mail servers cannot hold; check it, and write such a domain in its xn-- form",
                     text_excerpt(job->arena, address->text));
}

static void warn_of_other_address(job *job, const node *text, const char *address)
{
    if (strchr(node_text(text, ""), '@') && !text_find_any_case(text->text, address))
        node_warning(job, text, "the %s shows another address than `address`; change it too",
                     text->key);
}

static int64_t property_number(const node *entry, const char *name)
{
    const node *value = map_get(map_get(entry, "properties"), name);
    int64_t number = node_integer(value, 0);
    parse_integer(node_text(value, ""), &number);
    return number;
}

static void warn_of_half_a_list(job *job, const node *entry)
{
    int64_t display_type = property_number(entry, "PidTagDisplayType");
    if ((display_type == DISPLAYED_AS_LIST || display_type == DISPLAYED_AS_CONTACT_GROUP) &&
        property_number(entry, "PidTagObjectType") != OBJECT_IS_LIST)
        node_warning(job, map_get(map_get(entry, "properties"), "PidTagDisplayType"),
                     "PidTagDisplayType makes this entry a list, but its object type is that of a "
                     "person; add `PidTagObjectType: 8`");
}

static void warn_of_new_entry(job *job, const node *entry)
{
    const node *address = map_get(entry, "address");
    if (node_is(address, NODE_TEXT)) {
        warn_of_address(job, entry, address);
        warn_of_other_address(job, map_get(entry, "name"), address->text);
        /* With `bound-to`, these two follow the address. */
        if (!map_get(entry, "bound-to") && goes_by_address(entry)) {
            warn_of_other_address(job, map_get(entry, "nickname"), address->text);
            warn_of_other_address(job, map_get(entry, "dropdown"), address->text);
        }
    } else if (entry->count == 1 + (map_get(entry, "weight") != NULL) && map_get(entry, "name")) {
        job_state mark = job_mark(job);
        node_warning(job, entry, "this entry has no `address`; add it, or delete a stray dash");
        job_name_check(job, mark, "malformed-entry");
    }
}

void vet_entry(job *job, const node *entry, const exact_item *item)
{
    const node *address = map_get(entry, "address");
    if (!address && goes_by_address(entry) && !map_get(entry, "name"))
        node_error(job, entry, "this entry lacks the key `address`; add it");
    else if (address && !*node_text(address, ""))
        node_error(job, address, "the address is empty; fill it in, or delete the entry");
    else if (!item->record)
        warn_of_new_entry(job, entry);
    if (exact_unchanged(item))
        return;
    const node *weight = map_get(entry, "weight");
    if (node_integer(weight, 1) < 1)
        node_warning(job, weight, "Outlook expects a weight of at least 1; raise it");
    warn_of_half_a_list(job, entry);
}
