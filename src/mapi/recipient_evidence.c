/* Notices a recipient whose name or address was changed while what routes the mail was not. */
#include "base/unicode.h"
#include "mapi/recipient.h"

enum {
    GUID_DIGITS = 32
};

span exchange_name_guid(const char *exchange)
{
    const char *last = exchange ? strrchr(exchange, '=') : NULL;
    bool has_guid = last && strspn(last + 1, "0123456789abcdefABCDEF") == GUID_DIGITS;
    return has_guid ? span_of(last + 1, GUID_DIGITS) : NO_BYTES;
}

bool recipient_named_value(arena *scratch, const node *details, const char *name,
                           const char *address, named_value *value)
{
    const char *exchange = map_text(details, "exchange", NULL);
    const char *other = map_text(details, "other-address", NULL);
    /* Beside an SMTP address, `bound-to` has the entry id made anew when the address changes. */
    const char *id = exchange || (address && !other)
                         ? NULL
                         : map_text(map_get(details, "properties"), "PidTagEntryId", NULL);
    if (!exchange && !other && !id)
        return false;
    uint64_t route = evidence_hash(scratch, 0, exchange ? exchange : other);
    uint64_t words = evidence_hash(scratch, 0, name ? name : address);
    span guid = exchange_name_guid(exchange);
    /* Then only the GUID is opaque, and the rest of the Exchange name counts among the words. */
    if (guid.size) {
        route = evidence_hash(scratch, 0, arena_text(scratch, guid));
        words = evidence_hash(scratch, words, exchange);
    }
    *value = (named_value){details, evidence_hash(scratch, route, id),
                           evidence_hash(scratch, words, address)};
    return true;
}

void warn_of_stale_recipient(job *job, position at, const node *details, const char *label)
{
    const char *key = map_get(details, "exchange") ? "exchange" : "other-address";
    bool has_own_id = map_get(map_get(details, "properties"), "PidTagEntryId") != NULL;
    const char *route = map_text(details, key, NULL);
    bool has_guid = exchange_name_guid(map_text(details, "exchange", NULL)).size > 0;
    if (route && (!has_own_id || text_equal(key, "exchange")))
        route = arena_printf(job->arena, "%s`%s` (%s)", has_guid ? "GUID in " : "", key, route);
    else
        route = "PidTagEntryId";
    job_state mark = job_mark(job);
    job_report(
        job, SEVERITY_WARNING, at,
        "the name or address of '%s' has changed since decoding, but its %s has not, so "
        "mail still goes to the same recipient as before%s; if you mean someone else, delete "
        "%s, and keep only a name and an SMTP address",
        text_excerpt(job->arena, label), route, has_guid ? ", or bounces" : "",
        has_guid ? "`exchange`" : "that");
    job_name_check(job, mark, STALE_BINDING_CHECK);
}
