/* Mail that leaves the owner's domains, and what those are. */
#include "base/unicode.h"
#include "ops/check/checker.h"

typedef struct owner {
    lookup own;        /* domains and whole addresses, in lower case */
    const char *shown; /* the first of them */
} owner;

/* Having a mailbox at one of these makes nobody else there a colleague. */
static bool is_public_provider(const char *domain)
{
    static const char *const providers[] = {
        "aol.",     "att.net",  "btinternet.", "comcast.net", "fastmail.", "free.fr",
        "gmail.",   "gmx.",     "googlemail.", "hotmail.",    "icloud.",   "live.",
        "mac.com",  "mail.com", "mail.ru",     "me.com",      "msn.",      "orange.fr",
        "outlook.", "proton.",  "protonmail.", "qq.com",      "t-online.", "verizon.net",
        "web.de",   "yahoo.",   "yandex.",     "zoho.",       "126.com",   "163.com"};
    for (size_t i = 0; i < COUNT_OF(providers); i++)
        if (text_starts_any_case(domain, providers[i]))
            return true;
    return false;
}

static void add_own(owner *known, const char *name)
{
    char *folded = text_fold_case(known->own.arena, name);
    *lookup_place_text(&known->own, folded) = folded;
    if (!known->shown)
        known->shown = folded;
}

static void add_mailbox(owner *known, const char *address)
{
    const char *domain = domain_of(address);
    if (strchr(domain, '.'))
        add_own(known, is_public_provider(domain) ? address : domain);
}

/* An account or store is often named after its address, among other words. */
static void add_address_in(owner *known, const char *name)
{
    const char *sign = strrchr(name, '@');
    if (!sign)
        return;
    const char *start = sign;
    while (start > name && !strchr(" <(\\/", start[-1]))
        start--;
    size_t size = (size_t)(sign - start) + strcspn(sign, " >)");
    if (size > 4 && (text_starts_any_case(start + size - 4, ".pst") ||
                     text_starts_any_case(start + size - 4, ".ost")))
        size -= 4;
    add_mailbox(known, arena_text(known->own.arena, span_of(start, size)));
}

/* "alex on mail.corp.example" gives corp.example. */
static void add_server_in(owner *known, const char *store)
{
    const char *on = strstr(store, " on ");
    if (!on || strchr(store, '@'))
        return;
    const char *host = arena_text(known->own.arena, span_of(on + 4, strcspn(on + 4, " ")));
    const char *parent = strchr(host, '.');
    const char *next_dot = parent ? strchr(parent + 1, '.') : NULL;
    /* A first label of up to three letters may be a registry's, as in co.uk. */
    if (next_dot && (next_dot - parent > 4 || strchr(next_dot + 1, '.')) &&
        !is_public_provider(parent + 1) && !is_public_provider(host))
        add_own(known, parent + 1);
}

static bool is_on_exchange(const rule_person *who)
{
    return who->exchange && who->address && !is_public_provider(domain_of(who->address));
}

static owner owner_of(const checker *check)
{
    owner known = {.own = lookup_in(check->arena)};
    for (const char *const *domain = check->settings->domains; domain && *domain; domain++)
        add_own(&known, *domain + (**domain == '@'));
    if (known.shown)
        return known;
    const directory *directory = &check->rules->directory;
    const bound_item_vector *accounts = &directory->items[BOUND_ACCOUNT];
    for (size_t i = 0; i < accounts->count; i++)
        add_address_in(&known, accounts->items[i]->name);
    const bound_item_vector *stores = &directory->items[BOUND_STORE];
    for (size_t i = 0; i < stores->count; i++) {
        add_address_in(&known, stores->items[i]->key);
        add_server_in(&known, stores->items[i]->key);
    }
    /* Exchange's address list also has outside contacts, so it only counts when nothing else tells.
     */
    if (known.shown)
        return known;
    for (size_t i = 0; i < directory->people.count; i++)
        if (is_on_exchange(directory->people.items[i]))
            add_mailbox(&known, directory->people.items[i]->address);
    return known;
}

static bool is_own(const owner *known, const char *address)
{
    const char *folded = text_fold_case(known->own.arena, address);
    for (const char *domain = domain_of(folded); domain;) {
        if (lookup_get_text(&known->own, domain))
            return true;
        domain = strchr(domain, '.');
        domain = domain ? domain + 1 : NULL;
    }
    return lookup_get_text(&known->own, folded) != NULL;
}

static void check_recipient(checker *check, const owner *known, const mail_rule *rule,
                            const term *recipient)
{
    arena *arena = check->arena;
    const char *address = recipient->person->address;
    if (!address || is_own(known, address))
        return;
    bool were_named = check->settings->domains && *check->settings->domains;
    if (!were_named && is_on_exchange(recipient->person))
        return;
    const char *verdict =
        !known->shown
            ? "and the file does not tell the owner's domains"
            : arena_printf(arena, "which is outside %s%s", text_excerpt(arena, known->shown),
                           known->own.count > 1 ? " and the owner's other domains" : "");
    found_in_rule(
        check, rule, recipient->at,
        arena_printf(arena, "it sends mail to %s, %s", text_excerpt(arena, address), verdict));
}

void check_forwards_outside(checker *check)
{
    owner known = owner_of(check);
    EACH_RULE (rule, check->rules)
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if (action->kind->traits & SENDS_MAIL)
                EACH_TERM (recipient, action)
                    check_recipient(check, &known, rule, recipient);
}
