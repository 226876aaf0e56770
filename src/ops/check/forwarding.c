/* Finds rules that send mail outside the owner's domains, and infers those domains from the
 * file. */
#include "base/unicode.h"
#include "ops/check/checker.h"

typedef struct owner {
    lookup own;        /* domains and whole addresses, in lower case */
    const char *shown; /* the first of them */
} owner;

/* Whether it is an ending such as "de" or "co.uk", under which anyone can register a name. */
static bool is_public_suffix(const char *ending)
{
    static const char *const second_levels[] = {"co.", "com.", "ne.", "net.", "org."};
    const char *dot = strchr(ending, '.');
    for (size_t i = 0; dot && i < COUNT_OF(second_levels); i++)
        if (text_starts_any_case(ending, second_levels[i]) && dot[1] && dot[2] && !dot[3])
            return true;
    return !dot;
}

/* A name that ends with a dot stands for the provider's domains in all countries. */
static bool is_domain_of(const char *domain, const char *provider)
{
    if (!text_starts_any_case(domain, provider))
        return false;
    const char *rest = domain + strlen(provider);
    return rest[-1] == '.' ? is_public_suffix(rest) : !*rest;
}

/* Anyone can have an address at these providers, so such a domain, or a host in it, is never the
 * owner's. */
static bool is_public_provider(const char *host)
{
    static const char *const providers[] = {
        "aol.",       "att.net",     "btinternet.", "comcast.net", "fastmail.",   "free.fr",
        "gmail.",     "gmx.",        "googlemail.", "hotmail.",    "icloud.",     "live.",
        "mac.com",    "mail.com",    "mail.ru",     "me.com",      "msn.",        "office.com",
        "office365.", "orange.fr",   "outlook.",    "proton.",     "protonmail.", "qq.com",
        "t-online.",  "verizon.net", "web.de",      "yahoo.",      "yandex.",     "zoho.",
        "126.com",    "163.com"};
    for (const char *domain = host; *domain; domain++)
        for (size_t i = 0; (domain == host || domain[-1] == '.') && i < COUNT_OF(providers); i++)
            if (is_domain_of(domain, providers[i]))
                return true;
    return false;
}

static void add_own(owner *owner, const char *name)
{
    char *folded = text_fold_case(owner->own.arena, name);
    *lookup_place_text(&owner->own, folded) = folded;
    if (!owner->shown)
        owner->shown = folded;
}

static void add_mailbox(owner *owner, const char *address)
{
    const char *domain = domain_of(address);
    if (strchr(domain, '.'))
        add_own(owner, is_public_provider(domain) ? address : domain);
}

/* An account or store is often named after its address, among other words. */
static void add_address_in(owner *owner, const char *name)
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
    add_mailbox(owner, arena_text(owner->own.arena, span_of(start, size)));
}

/* "alex on mail.corp.example" gives corp.example. */
static void add_server_in(owner *owner, const char *store)
{
    const char *on = strstr(store, " on ");
    if (!on || strchr(store, '@'))
        return;
    const char *host = arena_text(owner->own.arena, span_of(on + 4, strcspn(on + 4, " ")));
    const char *parent = strchr(host, '.');
    const char *next_dot = parent ? strchr(parent + 1, '.') : NULL;
    /* The parent domain may be a public suffix such as co.uk, so one of two labels counts only if
     * its first label has more than three letters. */
    if (next_dot && (next_dot - parent > 4 || strchr(next_dot + 1, '.')) &&
        !is_public_provider(host))
        add_own(owner, parent + 1);
}

static bool is_on_exchange(const rule_person *who)
{
    return who->exchange && who->address && !is_public_provider(domain_of(who->address));
}

static owner owner_of(const checker *checker)
{
    owner owner = {.own = lookup_in(checker->arena)};
    for (const char *const *domain = checker->settings->domains; domain && *domain; domain++)
        add_own(&owner, *domain + (**domain == '@'));
    if (owner.shown)
        return owner;
    const directory *directory = &checker->rules->directory;
    const bound_item_vector *accounts = &directory->items[BOUND_ACCOUNT];
    for (size_t i = 0; i < accounts->count; i++)
        add_address_in(&owner, accounts->items[i]->name);
    const bound_item_vector *stores = &directory->items[BOUND_STORE];
    for (size_t i = 0; i < stores->count; i++) {
        add_address_in(&owner, stores->items[i]->key);
        add_server_in(&owner, stores->items[i]->key);
    }
    /* The people from Exchange's address list may be outside contacts, so they are used only when
     * no account or store gave a domain. */
    if (owner.shown)
        return owner;
    for (size_t i = 0; i < directory->people.count; i++)
        if (is_on_exchange(directory->people.items[i]))
            add_mailbox(&owner, directory->people.items[i]->address);
    return owner;
}

static bool is_own(const owner *owner, const char *address)
{
    const char *folded = text_fold_case(owner->own.arena, address);
    for (const char *domain = domain_of(folded); domain;) {
        if (lookup_get_text(&owner->own, domain))
            return true;
        domain = strchr(domain, '.');
        domain = domain ? domain + 1 : NULL;
    }
    return lookup_get_text(&owner->own, folded) != NULL;
}

static void check_recipient(checker *checker, const owner *owner, const mail_rule *rule,
                            const term *recipient)
{
    arena *arena = checker->arena;
    const char *address = recipient->person->address;
    if (!address || is_own(owner, address))
        return;
    bool were_named = checker->settings->domains && *checker->settings->domains;
    if (!were_named && is_on_exchange(recipient->person))
        return;
    const char *verdict =
        !owner->shown
            ? "and the file does not tell the owner's domains"
            : arena_printf(arena, "which is outside %s%s", text_excerpt(arena, owner->shown),
                           owner->own.count > 1 ? " and the owner's other domains" : "");
    found_in_rule(
        checker, rule, recipient->at,
        arena_printf(arena, "it sends mail to %s, %s", text_excerpt(arena, address), verdict));
}

void check_forwards_outside(checker *checker)
{
    owner owner = owner_of(checker);
    EACH_RULE (rule, checker->rules)
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if (action->kind->traits & SENDS_MAIL)
                EACH_TERM (recipient, action)
                    check_recipient(checker, &owner, rule, recipient);
}
