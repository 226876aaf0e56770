#include "ops/check/rule_facts.h"

#include "base/hash.h"
#include "base/unicode.h"

enum {
    LONG_LIST = 8
};

static clause_type type_of(const element_kind *kind)
{
    part_type first = kind->layout ? kind->layout->parts[0].type : PART_END;
    if (first == PART_PEOPLE)
        return CLAUSE_PEOPLE;
    if (first == PART_CATEGORIES)
        return CLAUSE_CATEGORIES;
    bool is_words = first == PART_TEXT && kind->layout->repeats && !kind->layout->parts[0].key;
    return is_words ? CLAUSE_WORDS : CLAUSE_OTHER;
}

/* Outlook knows someone on Exchange by that name, not by the address. */
static const char *person_identity(arena *arena, const binding_tables *tables, const node *written)
{
    const node *details = binding_find(tables, BOUND_PERSON, written);
    const char *text = node_text(written, "");
    person who = person_parse(arena, text, details);
    return map_text(details, "exchange", who.address ? who.address : text);
}

static clause clause_of(arena *arena, const binding_tables *tables, const node *element)
{
    clause item = {.element = element,
                   .value = choice_value(element),
                   .kind = element_kind_of(element),
                   .term_set = lookup_in(arena)};
    item.type = type_of(item.kind);
    item.hash = hash_text(0, clause_key(&item));
    if (item.type == CLAUSE_OTHER) {
        item.hash = hash_number(item.hash, item.value ? node_hash(item.value) : 0);
        return item;
    }
    size_t count = node_count(item.value);
    item.terms = NEW_ARRAY(arena, const char *, count);
    uint64_t sum = 0;
    EACH (value, item.value) {
        const char *term =
            text_fold_case(arena, item.type == CLAUSE_PEOPLE ? person_identity(arena, tables, value)
                                                             : node_text(value, ""));
        if (!clause_has_term(&item, term))
            sum += hash_text(0, term);
        if (count > LONG_LIST)
            *lookup_place_text(&item.term_set, term) = value;
        item.terms[item.term_count++] = term;
    }
    item.hash = hash_number(item.hash, sum);
    return item;
}

/* Returns a hash of what the rule does. */
static uint64_t read_rule(arena *arena, const binding_tables *tables, rule_facts *rule)
{
    const node *applies_to = map_get(rule->source, "applies-to");
    rule->name = map_text(rule->source, "name", "");
    rule->enabled = map_boolean(rule->source, "enabled", true);
    rule->is_unread = map_get(rule->source, "raw") != NULL;
    rule->applies_to =
        (uint32_t)hash_text(0, applies_to ? scalar_text(arena, applies_to) : "received");
    uint64_t hash = rule->applies_to;
    for (int in = 0; in < SECTION_COUNT; in++) {
        const node *elements = map_get(rule->source, section_keys[in]);
        clause *next = rule->in[in].first = NEW_ARRAY(arena, clause, node_count(elements));
        uint64_t sum = 0;
        EACH (element, elements) {
            *next = clause_of(arena, tables, element);
            rule->is_unread |= !next->kind->id;
            if (next->kind->client_only && !rule->client_only)
                rule->client_only = next;
            sum += next->hash;
            next++;
        }
        rule->in[in].end = next;
        hash = hash_number(hash, sum);
    }
    return hash;
}

rule_facts *rule_facts_of(arena *arena, const binding_tables *tables, size_t *count)
{
    const node *list = map_get(tables->document, "rules");
    rule_facts *rules = NEW_ARRAY(arena, rule_facts, node_count(list));
    lookup by_hash = lookup_in(arena);
    *count = 0;
    EACH (source, list) {
        rule_facts *rule = &rules[(*count)++];
        rule->source = source;
        rule->number = *count;
        uint64_t hash = read_rule(arena, tables, rule);
        if (!rule->enabled || rule->is_unread)
            continue;
        void **first = lookup_place(&by_hash, arena_bytes(arena, span_of(&hash, sizeof hash)));
        rule->repeats = *first;
        if (!*first)
            *first = rule;
    }
    return rules;
}

const clause *clause_find(clause_list list, const char *key)
{
    EACH_CLAUSE (item, list)
        if (clause_is(item, key))
            return item;
    return NULL;
}

bool clause_has_term(const clause *item, const char *term)
{
    if (item->term_set.count)
        return lookup_get_text(&item->term_set, term) != NULL;
    for (size_t i = 0; i < item->term_count; i++)
        if (text_equal(item->terms[i], term))
            return true;
    return false;
}

bool clause_forwards(const clause *action)
{
    return action->type == CLAUSE_PEOPLE && section_of_id(action->kind->id) == SECTION_THEN;
}
