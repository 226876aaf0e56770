/* Migrates a rules file: its names, words and computers here, the rest in the other steps. */
#include "base/unicode.h"
#include "ops/migrate/steps.h"

static void drop_computer(migration *migration, node *rule)
{
    node *conditions = map_get(rule, "when");
    if (!node_count(conditions))
        return;
    for (node *element = node_take_children(conditions), *next; element; element = next) {
        next = element->next;
        if (element_kind_of(element)->reads & MAIL_COMPUTER)
            log_change(migration, "rule '%s': runs on any computer", map_text(rule, "name", ""));
        else
            list_add(conditions, element);
    }
    if (!conditions->count)
        map_remove(rule, "when");
}

static element_use_vector find_uses(arena *arena, const node *rules)
{
    element_use_vector uses = VECTOR_IN(arena);
    EACH (rule, rules) {
        for (int section = 0; section < SECTION_COUNT; section++) {
            EACH (element, map_get(rule, section_keys[section])) {
                const element_kind *kind = element_kind_of(element);
                if (element_value_type(kind) != VALUE_NONE)
                    *PUSH(&uses) = (element_use){rule, kind, choice_value(element)};
            }
        }
    }
    return uses;
}

static void drop_repeated_words(arena *arena, node *words)
{
    lookup seen = lookup_in(arena);
    for (node *item = node_take_children(words), *next; item; item = next) {
        next = item->next;
        if (lookup_add(&seen, span_of_text(text_fold_case(arena, item->text))))
            list_add(words, item);
    }
}

static void map_words(migration *migration, const element_use *use)
{
    const char *key = use->kind->text.key;
    const char *rule = map_text(use->rule, "name", "");
    bool holds_addresses = use->kind->reads & MAIL_ADDRESSES;
    bool changed = false;
    EACH (item, element_value_type(use->kind) == VALUE_WORDS ? use->value : NULL) {
        const char *mapped = address_map_apply(&migration->addresses, item->text);
        if (mapped == item->text)
            continue;
        if (!holds_addresses) {
            job_report(migration->job, SEVERITY_NOTE, item->at,
                       "rule '%s' keeps '%s' in `%s`, which is no address; edit it if need be",
                       rule, item->text, key);
            continue;
        }
        log_change(migration, "rule '%s': %s %s -> %s", rule, key, item->text, mapped);
        node_set_text(item, mapped);
        changed = true;
    }
    if (changed)
        drop_repeated_words(migration->job->arena, use->value);
}

/* Applies --map to the names of rules, since Outlook names a rule after its sender. The rule's
 * `exact` record is renamed too, so that it still belongs to the rule. */
static void map_names(migration *migration, node *document)
{
    EACH (rule, map_get(document, "rules")) {
        const char *old = map_text(rule, "name", "");
        if (address_map_change(&migration->addresses, map_get(rule, "name")))
            log_change(migration, "rule '%s': renamed to '%s'", old, map_text(rule, "name", ""));
    }
    EACH (record, map_get(map_get(document, "exact"), "rules"))
        address_map_change(&migration->addresses, map_get(record, "for"));
}

void migrate_rules(migration *migration, node *document)
{
    const node *rules = map_get(document, "rules");
    EACH (rule, rules) {
        if (migration->any_computer)
            drop_computer(migration, rule);
        if (map_get(rule, "raw"))
            report_finding(migration, rule,
                           "part of rule '%s' cannot be read, and stays as it is; look at the rule "
                           "in Outlook after the import",
                           map_text(rule, "name", ""));
    }
    if (migration->any_computer)
        map_remove(document, binding_kinds[BOUND_COMPUTER].key);
    element_use_vector uses = find_uses(migration->job->arena, rules);
    if (migration->target)
        migrate_bindings(migration, document, &uses);
    if (migration->smtp || migration->addresses.by_old.count) {
        migrate_people(migration, document, &uses);
        for (size_t i = 0; i < uses.count; i++)
            map_words(migration, &uses.items[i]);
        map_names(migration, document);
    }
    if (migration->changes.size && map_get(document, "exact"))
        map_remove(map_get(document, "exact"), "slack");
}
