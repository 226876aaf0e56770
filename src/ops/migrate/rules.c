/* Migrates a rules file: its names, words and computers here, the rest in the other steps. */
#include "base/unicode.h"
#include "ops/migrate/steps.h"

/* The second word of the header, as a mailbox has it and as the same Outlook exports it. */
static const struct {
    uint32_t in_mailbox, in_export;
} writer_words[] = {{0x00140000, 0x06140000}, {0x00124F80, 0x05124F80}};

void announce_change(migration *migration, const node *place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(migration->job->arena, format, arguments);
    va_end(arguments);
    write_text(&migration->changes, text);
    write_char(&migration->changes, '\n');
    if (!migration->dry_run)
        job_report(migration->job, SEVERITY_NOTE, place ? place->at : NOWHERE, "%s", text);
}

void give_export_header(migration *migration, node *document)
{
    node *word = map_get(map_get(document, "exact"), "writer");
    for (size_t i = 0; i < COUNT_OF(writer_words); i++) {
        if (node_integer(word, 0) != writer_words[i].in_mailbox)
            continue;
        word->number = writer_words[i].in_export;
        announce_change(migration, NULL,
                        "header: that of a mailbox's rules becomes that of an export");
    }
}

/* Returns the condition or exception of the rule that needs an element of this kind, or NULL. */
static const element_kind *element_needing(const node *rule, const element_kind *needed)
{
    for (int section = 0; section < SECTION_COUNT; section++)
        EACH (element, map_get(rule, section_keys[section]))
            if (element_by_key(element_kind_of(element)->needs) == needed)
                return element_kind_of(element);
    return NULL;
}

static void report_kept_computer(migration *migration, const node *rule, const node *element,
                                 const element_kind *reason)
{
    const char *text = arena_printf(
        migration->job->arena, "rule '%s' keeps `%s`, as Outlook needs it with `%s`",
        map_text(rule, "name", ""), element_kind_of(element)->text.key, reason->text.key);
    /* With a target, the computer is either bound or reported later. */
    if (migration->target)
        job_report(migration->job, SEVERITY_NOTE, element->at, "%s", text);
    else
        report_finding(migration, element,
                       "%s, so it is off on any other computer; give --like an export from the new "
                       "one, or turn the rule on there after the import",
                       text);
}

/* Adds the keys of the computers that the rule keeps to `kept`. */
static void drop_computer(migration *migration, node *rule, lookup *kept)
{
    node *conditions = map_get(rule, "when");
    const node *computer = NULL;
    EACH (element, conditions)
        if (element_kind_of(element)->reads & MAIL_COMPUTER)
            computer = element;
    if (!computer)
        return;
    const element_kind *kind = element_kind_of(computer);
    const element_kind *reason = element_needing(rule, kind);
    if (reason)
        report_kept_computer(migration, rule, computer, reason);
    else
        log_change(migration, "rule '%s': runs on any computer", map_text(rule, "name", ""));
    for (node *element = node_take_children(conditions), *next; element; element = next) {
        next = element->next;
        bool is_computer = element_kind_of(element) == kind;
        if (is_computer && reason)
            lookup_add(kept, span_of_text(node_text(choice_value(element), "")));
        if (!is_computer || reason)
            list_add(conditions, element);
    }
    if (!conditions->count)
        map_remove(rule, "when");
}

static void drop_computers(migration *migration, node *document)
{
    lookup kept = lookup_in(migration->job->arena);
    EACH (rule, map_get(document, "rules"))
        drop_computer(migration, rule, &kept);
    const char *key = binding_kinds[BOUND_COMPUTER].key;
    node *table = map_get(document, key);
    for (node *entry = table ? node_take_children(table) : NULL, *next; entry; entry = next) {
        next = entry->next;
        if (lookup_get_text(&kept, entry->key))
            map_put(table, entry->key, entry);
    }
    if (!node_count(table))
        map_remove(document, key);
}

static element_use_vector find_uses(arena *arena, const node *rules)
{
    element_use_vector uses = VECTOR_IN(arena);
    EACH (rule, rules) {
        for (int section = 0; section < SECTION_COUNT; section++) {
            EACH (element, map_get(rule, section_keys[section])) {
                const element_kind *kind = element_kind_of(element);
                if (kind && element_value_type(kind) != VALUE_NONE)
                    *PUSH(&uses) = (element_use){rule, kind, choice_value(element)};
            }
        }
    }
    return uses;
}

static void list_if_missing(arena *arena, node *document, binding_tables *tables, binding table,
                            const node *key)
{
    if (!node_is(key, NODE_TEXT) || binding_find(tables, table, key))
        return;
    node *entries = map_get(document, binding_kinds[table].key);
    if (!entries)
        entries = map_put(document, binding_kinds[table].key, map_new(arena));
    if (!node_is(entries, NODE_MAP))
        return;
    node *entry = map_put(entries, key->text, map_new(arena));
    entry->at = entry->key_at = key->at;
    *lookup_place_text(&tables->by_key[table], key->text) = entry;
}

void list_missing_bindings(job *job, node *document)
{
    arena *scratch = job_scratch(job);
    binding_tables tables = binding_tables_of(scratch, document);
    element_use_vector uses = find_uses(scratch, map_get(document, "rules"));
    for (size_t i = 0; i < uses.count; i++) {
        const element_use *use = &uses.items[i];
        if (element_table(use->kind) != NOT_BOUND)
            list_if_missing(job->arena, document, &tables, element_table(use->kind), use->value);
        bool has_tests = element_value_type(use->kind) == VALUE_FORM_PROPERTIES;
        EACH (test, has_tests ? map_get(use->value, "tests") : NULL)
            list_if_missing(job->arena, document, &tables, BOUND_FIELD, map_get(test, "field"));
    }
    arena_free(scratch);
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
    if (migration->any_computer)
        drop_computers(migration, document);
    EACH (rule, rules) {
        if (map_get(rule, "raw"))
            report_finding(migration, rule,
                           "part of rule '%s' cannot be read, and stays as it is; look at the rule "
                           "in Outlook after the import",
                           map_text(rule, "name", ""));
    }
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
