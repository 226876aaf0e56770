/* Addresses that are one typo from a much heavier one. Two texts are that close only if they
 * become equal when each loses at most one character, so those shortened forms are indexed. */
#include "base/hash.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "mapi/recipient.h"
#include "ops/check/checker.h"

enum {
    HEAVIER_BY = 4,
    HEAVIEST_SLIP = 2 * DEFAULT_WEIGHT, /* nobody writes to a wrong address for long */
    LIGHTEST_MODEL = 3 * DEFAULT_WEIGHT,
    SHORTEST_MAILBOX = 5, /* tim and tom are two people */
    LONGEST_ADDRESS = 254,
    MOST_PER_SHORTENED = 16
};

typedef struct contact {
    const node *entry;
    const char *address; /* in lower case */
    int64_t weight;
    size_t number;
} contact;

typedef struct model {
    uint64_t shortened;
    const contact *who;
    const struct model *next;
    size_t count;
} model;

/* With `gap` at the end, nothing is left out. */
static uint64_t hash_without(span address, size_t gap)
{
    uint8_t shortened[LONGEST_ADDRESS];
    size_t after = gap < address.size ? address.size - gap - 1 : 0;
    memcpy(shortened, address.data, gap);
    memcpy(shortened + gap, address.data + address.size - after, after);
    return hash_bytes(0, span_of(shortened, gap + after));
}

static void add_model(lookup *models, const contact *who)
{
    span address = span_of_text(who->address);
    for (size_t gap = 0; gap <= address.size; gap++) {
        model *added = NEW(models->arena, model);
        added->shortened = hash_without(address, gap);
        void **place = lookup_place(models, span_of(&added->shortened, sizeof added->shortened));
        added->who = who;
        added->next = *place;
        added->count = added->next ? added->next->count + 1 : 1;
        if (added->count <= MOST_PER_SHORTENED)
            *place = added;
    }
}

/* sales1 and sales2 are two mailboxes. */
static bool differ_in_number(const char *a, const char *b)
{
    while (*a && *a == *b) {
        a++;
        b++;
    }
    size_t left = strlen(a);
    size_t right = strlen(b);
    if (left == right)
        return ascii_is_digit(*a) && ascii_is_digit(*b);
    return ascii_is_digit(left > right ? *a : *b);
}

static bool is_slip(const contact *light, const contact *heavy, const lookup *busy_domains)
{
    if (heavy->weight < HEAVIER_BY * light->weight ||
        differ_in_number(light->address, heavy->address) ||
        edit_distance(light->address, heavy->address) != 1)
        return false;
    const char *domain = domain_of(light->address);
    if (!text_equal(domain, domain_of(heavy->address)))
        return !lookup_get_text(busy_domains, domain);
    const char *name = map_text(light->entry, "name", NULL);
    if (name && !strchr(name, '@'))
        return text_equal_any_case(name, map_text(heavy->entry, "name", ""));
    return domain_of(heavy->address) - heavy->address > SHORTEST_MAILBOX;
}

static const contact *find_model(const lookup *models, const lookup *busy_domains,
                                 const contact *light)
{
    span address = span_of_text(light->address);
    for (size_t gap = 0; gap <= address.size; gap++) {
        uint64_t shortened = hash_without(address, gap);
        for (const model *next = lookup_get(models, span_of(&shortened, sizeof shortened)); next;
             next = next->next)
            if (is_slip(light, next->who, busy_domains))
                return next->who;
    }
    return NULL;
}

void check_likely_typo(checker *check)
{
    const node *entries = map_get(check->document, "entries");
    contact *contacts = NEW_ARRAY(check->arena, contact, node_count(entries));
    lookup models = lookup_in(check->arena);
    lookup busy_domains = lookup_in(check->arena);
    size_t count = 0;
    size_t number = 0;
    EACH (entry, entries) {
        number++;
        const char *address = text_fold_case(check->arena, map_text(entry, "address", ""));
        if (!*address || strlen(address) > LONGEST_ADDRESS)
            continue;
        contact *who = &contacts[count++];
        *who = (contact){entry, address, map_integer(entry, "weight", DEFAULT_WEIGHT), number};
        if (who->weight >= LIGHTEST_MODEL) {
            add_model(&models, who);
            *lookup_place_text(&busy_domains, domain_of(address)) = who;
        }
    }
    for (const contact *who = contacts; who < contacts + count; who++) {
        /* The directory vouches for an Exchange entry. */
        if (who->weight > HEAVIEST_SLIP || map_get(who->entry, "exchange"))
            continue;
        const contact *meant = find_model(&models, &busy_domains, who);
        if (meant)
            found_in_entry(check, who->number, who->entry,
                           arena_printf(check->arena,
                                        "it is one typo from %s, which is used much more",
                                        meant->address));
    }
}
