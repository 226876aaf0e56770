/* The key `bound-to` lets the encoder notice that a recipient's address was edited, so that it can
 * update the ids and texts that contain the old one. Its value is the hash of the SMTP address. If
 * mail is routed by another kind of address, a hyphen and the hash of that follow. */
#include "base/hash.h"
#include "mapi/recipient_facts.h"
#include "tree/exact.h"

enum {
    HASH_LENGTH = 8,
    LONGEST_LOCAL_PART = 64
};

static const char *hash_of(arena *arena, const char *text)
{
    return exact_hash_new(arena, exact_hash(hash_text(0, arena_lower(arena, text))))->text;
}

const char *facts_fingerprint(arena *arena, const facts *who)
{
    const char *of_address = hash_of(arena, who->address ? who->address : "");
    if (!who->type || text_equal(who->type, "SMTP"))
        return of_address;
    return arena_printf(arena, "%s-%s", of_address, hash_of(arena, who->email));
}

const char *recipient_fingerprint(arena *arena, const char *address, const char *exchange)
{
    facts who = {.address = address, .type = exchange ? "EX" : NULL, .email = exchange};
    return facts_fingerprint(arena, &who);
}

const char *recipient_smtp_address(const node *recipient)
{
    const char *address = map_text(recipient, "address", NULL);
    if (looks_like_address(address))
        return address;
    EACH (proxy, map_get(map_get(recipient, "properties"), "PidTagAddressBookProxyAddresses"))
        if (strncmp(node_text(proxy, ""), "SMTP:", 5) == 0 && looks_like_address(proxy->text + 5))
            return proxy->text + 5;
    return NULL;
}

static bool is_domain_character(char c)
{
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '.' || c == '-' || c == '_' || c & 0x80;
}

/* Only the hash of the old address is known, so this tries each word start before the `@` at `at`.
 * Returns the start of the old address if that ends at `end`, or else NULL. */
static const char *find_start(arena *arena, const char *text, const char *at, const char *end,
                              const char *fingerprint)
{
    for (const char *start = at - text > LONGEST_LOCAL_PART ? at - LONGEST_LOCAL_PART : text;
         start < at; start++) {
        bool starts_word = start == text || !is_domain_character(start[-1]);
        if (starts_word &&
            strncmp(hash_of(arena, arena_text(arena, span_of(start, (size_t)(end - start)))),
                    fingerprint, HASH_LENGTH) == 0)
            return start;
    }
    return NULL;
}

const char *follow_address(arena *arena, const char *text, const char *fingerprint,
                           const facts *who)
{
    const char *route = strchr(fingerprint, '-');
    if (route && text_equal(hash_of(arena, text), route + 1) &&
        !text_equal_any_case(text, who->email))
        return usual_nickname(who);
    if (strncmp(facts_fingerprint(arena, who), fingerprint, HASH_LENGTH) == 0)
        return text;
    writer changed = writer_in(arena);
    for (const char *at = strchr(text, '@'); at;) {
        const char *end = at + 1;
        while (is_domain_character(*end))
            end++;
        while (end[-1] == '.')
            end--;
        const char *start = find_start(arena, text, at, end, fingerprint);
        if (start) {
            write_bytes(&changed, span_of(text, (size_t)(start - text)));
            write_text(&changed, usual_nickname(who));
            text = end;
        }
        at = strchr(end, '@');
    }
    write_text(&changed, text);
    return writer_text(&changed);
}
