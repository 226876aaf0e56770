#include "meaning/rule_set.h"

#include "base/hash.h"
#include "formats/rules/rules.h"

/* A store's id names the DLL that opens the store. */
static bool is_opened_by(const bound_item *store, const char *library)
{
    enum {
        LIBRARY_OFFSET = 22
    };
    span name = span_from(store->id, LIBRARY_OFFSET);
    return name.size >= strlen(library) && text_starts_any_case((const char *)name.data, library);
}

static bool is_data_file(const bound_item *store)
{
    return store && (is_opened_by(store, "mspst") ||
                     (!is_opened_by(store, "emsmdb") && text_ends_any_case(store->key, ".pst")));
}

/* A file does not say which kind of account it is for. A mailbox among its stores, or a person from
 * Exchange's directory, shows that it is for Exchange. */
static bool is_for_exchange(const directory *directory)
{
    const bound_item_vector *stores = &directory->items[BOUND_STORE];
    for (size_t i = 0; i < stores->count; i++)
        if (is_opened_by(stores->items[i], "emsmdb"))
            return true;
    for (size_t i = 0; i < directory->people.count; i++)
        if (directory->people.items[i]->exchange)
            return true;
    return false;
}

static const clause *first_client_only(const mail_rule *rule, bool is_on_exchange)
{
    for (int section = 0; section < SECTION_COUNT; section++) {
        EACH_CLAUSE (clause, rule->in[section]) {
            unsigned traits = clause->kind->traits;
            if (rule->applies_to == SENT_MAIL || traits & CLIENT_ONLY ||
                (is_on_exchange && traits & FILES_MAIL && clause->bound &&
                 is_data_file(clause->bound->store)))
                return clause;
        }
    }
    return NULL;
}

static void add_clause_facts(mail_rule *rule, const clause *clause)
{
    const element_kind *kind = clause->kind;
    rule->is_unread |= !kind->id;
    rule->reads |= kind->reads;
    rule->changes |= kind->changes;
    rule->traits |= kind->traits;
}

static mail_rule rule_of(const directory *directory, const node *source, size_t number)
{
    mail_rule rule = {.name = map_text(source, "name", ""),
                      .number = number,
                      .at = source->at,
                      .enabled = map_boolean(source, "enabled", true),
                      .is_unread = map_get(source, "raw") != NULL,
                      .applies_to = rule_applies_to(source)};
    for (int section = 0; section < SECTION_COUNT; section++) {
        const node *elements = map_get(source, section_keys[section]);
        clause *next = NEW_ARRAY(directory->arena, clause, node_count(elements));
        rule.in[section] = (clause_list){next, next + node_count(elements)};
        EACH (element, elements) {
            *next = clause_of(directory, element);
            add_clause_facts(&rule, next++);
        }
    }
    return rule;
}

/* Equal for rules that do the same to the same mail, whatever the order of their clauses. */
static uint64_t behaviour_hash(const mail_rule *rule)
{
    uint64_t hash = rule->applies_to;
    for (int section = 0; section < SECTION_COUNT; section++) {
        uint64_t sum = 0;
        EACH_CLAUSE (clause, rule->in[section])
            sum += clause->hash;
        hash = hash_number(hash, sum);
    }
    return hash;
}

static void find_repeats(arena *arena, mail_rule *rules, size_t count)
{
    lookup by_hash = lookup_in(arena);
    uint64_t *hashes = NEW_ARRAY(arena, uint64_t, count);
    for (size_t i = 0; i < count; i++) {
        if (!rules[i].enabled || rules[i].is_unread)
            continue;
        hashes[i] = behaviour_hash(&rules[i]);
        void **first = lookup_place(&by_hash, span_of(&hashes[i], sizeof *hashes));
        rules[i].repeats = *first;
        if (!*first)
            *first = &rules[i];
    }
}

const rule_set *rule_set_of(arena *arena, const node *document)
{
    const node *list = map_get(document, "rules");
    mail_rule *rules = NEW_ARRAY(arena, mail_rule, node_count(list));
    rule_set *set = NEW(arena, rule_set);
    *set = (rule_set){rules, 0, directory_of(arena, document)};
    bool is_on_exchange = is_for_exchange(&set->directory);
    EACH (source, list) {
        mail_rule *rule = &rules[set->count++];
        *rule = rule_of(&set->directory, source, set->count);
        rule->client_only = first_client_only(rule, is_on_exchange);
    }
    find_repeats(arena, rules, set->count);
    return set;
}
