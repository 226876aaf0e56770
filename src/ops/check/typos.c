/* Finds addresses that are one typo away from an address with a much higher weight, which means one
 * that is used much more. Two texts are that close only if they become equal when each loses at
 * most one character, so those shortened forms are indexed. */
#include "base/hash.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "mapi/recipient.h"
#include "ops/check/checker.h"

enum {
    HEAVIER_BY = 4,
    HEAVIEST_TYPO = 2 * DEFAULT_WEIGHT, /* nobody writes to a wrong address for long */
    LIGHTEST_INTENDED = 3 * DEFAULT_WEIGHT,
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

typedef struct index_entry {
    uint64_t shortened;
    const contact *who;
    const struct index_entry *next;
    size_t count;
} index_entry;

/* Hashes the address without the byte at `gap`. If `gap` is its size, nothing is left out. */
static uint64_t hash_without(span address, size_t gap)
{
    uint8_t shortened[LONGEST_ADDRESS];
    size_t after = gap < address.size ? address.size - gap - 1 : 0;
    memcpy(shortened, address.data, gap);
    memcpy(shortened + gap, address.data + address.size - after, after);
    return hash_bytes(0, span_of(shortened, gap + after));
}

static void add_to_index(lookup *index, const contact *who)
{
    span address = span_of_text(who->address);
    for (size_t gap = 0; gap <= address.size; gap++) {
        index_entry *added = NEW(index->arena, index_entry);
        added->shortened = hash_without(address, gap);
        void **place = lookup_place(index, span_of(&added->shortened, sizeof added->shortened));
        added->who = who;
        added->next = *place;
        added->count = added->next ? added->next->count + 1 : 1;
        if (added->count <= MOST_PER_SHORTENED)
            *place = added;
    }
}

/* Addresses such as sales1 and sales2 are different mailboxes, not typos. */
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

static bool is_typo_of(const contact *light, const contact *heavy, const lookup *busy_domains)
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

static const contact *find_intended(const lookup *index, const lookup *busy_domains,
                                    const contact *light)
{
    span address = span_of_text(light->address);
    for (size_t gap = 0; gap <= address.size; gap++) {
        uint64_t shortened = hash_without(address, gap);
        for (const index_entry *next = lookup_get(index, span_of(&shortened, sizeof shortened));
             next; next = next->next)
            if (is_typo_of(light, next->who, busy_domains))
                return next->who;
    }
    return NULL;
}

void check_likely_typo(checker *checker)
{
    const node *entries = map_get(checker->document, "entries");
    contact *contacts = NEW_ARRAY(checker->arena, contact, node_count(entries));
    lookup index = lookup_in(checker->arena);
    lookup busy_domains = lookup_in(checker->arena);
    size_t count = 0;
    size_t number = 0;
    EACH (entry, entries) {
        number++;
        const char *address = text_fold_case(checker->arena, map_text(entry, "address", ""));
        if (!*address || strlen(address) > LONGEST_ADDRESS)
            continue;
        contact *who = &contacts[count++];
        *who = (contact){entry, address, map_integer(entry, "weight", DEFAULT_WEIGHT), number};
        if (who->weight >= LIGHTEST_INTENDED) {
            add_to_index(&index, who);
            *lookup_place_text(&busy_domains, domain_of(address)) = who;
        }
    }
    for (const contact *who = contacts; who < contacts + count; who++) {
        /* An Exchange entry came from the server's address book, so it has no typo. */
        if (who->weight > HEAVIEST_TYPO || map_get(who->entry, "exchange"))
            continue;
        const contact *meant = find_intended(&index, &busy_domains, who);
        if (meant)
            found_in_entry(checker, who->number, who->entry,
                           arena_printf(checker->arena,
                                        "it is one typo from %s, which is used much more",
                                        meant->address));
    }
}
