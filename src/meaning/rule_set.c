#include "meaning/rule_set.h"

#include "base/hash.h"
#include "formats/rules/rules.h"

static void add_clause_facts(mail_rule *rule, const clause *clause)
{
    const element_kind *kind = clause->kind;
    rule->is_unread |= !kind->id;
    rule->reads |= kind->reads;
    rule->changes |= kind->changes;
    rule->traits |= kind->traits;
    if (kind->traits & CLIENT_ONLY && !rule->client_only)
        rule->client_only = clause;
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
    EACH (source, list) {
        rules[set->count] = rule_of(&set->directory, source, set->count + 1);
        set->count++;
    }
    find_repeats(arena, rules, set->count);
    return set;
}
