/* The checks that look at one rule at a time. */
#include "base/unicode.h"
#include "ops/check/checker.h"

static const char *quoting(const checker *check, const char *before, const char *quoted)
{
    return arena_printf(check->arena, "%s '%s'", before, text_excerpt(check->arena, quoted));
}

void check_duplicate_rule(checker *check)
{
    EACH_RULE (rule, check)
        if (rule->repeats)
            found_in_rule(check, rule, rule->source,
                          quoting(check,
                                  arena_printf(check->arena, "it is the same as rule %zu",
                                               rule->repeats->number),
                                  rule->repeats->name));
}

static void find_repeated_terms(checker *check, const rule_facts *rule, const clause *list)
{
    lookup seen = lookup_in(check->arena);
    const char **term = list->terms;
    EACH (value, list->term_count > 1 ? list->value : NULL)
        if (!lookup_add(&seen, span_of_text(*term++)))
            found_in_rule(check, rule, value,
                          quoting(check,
                                  arena_printf(check->arena, "`%s` repeats", clause_key(list)),
                                  node_text(value, "")));
}

void check_duplicate_word(checker *check)
{
    EACH_RULE (rule, check)
        for (int in = 0; in < SECTION_COUNT; in++)
            EACH_CLAUSE (list, rule->in[in])
                find_repeated_terms(check, rule, list);
}

void check_no_action(checker *check)
{
    EACH_RULE (rule, check)
        if (!rule->is_unread && !node_count(map_get(rule->source, "then")))
            found_in_rule(check, rule, rule->source, "it has no action");
}

static bool takes_all_mail(const rule_facts *rule)
{
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
        if (!clause_is(condition, "on-this-computer"))
            return false;
    return !rule->is_unread && !node_count(map_get(rule->source, "unless"));
}

void check_no_condition(checker *check)
{
    EACH_RULE (rule, check)
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if ((clause_is(action, "delete") || clause_is(action, "delete-permanently") ||
                 (clause_forwards(action) && !clause_is(action, "cc"))) &&
                takes_all_mail(rule))
                found_in_rule(check, rule, action->element,
                              arena_printf(check->arena,
                                           "it has no condition, so `%s` acts on every message",
                                           clause_key(action)));
}

/* `detail` is the key to quote from an action whose value is a record. */
static void find_action(checker *check, const char *key, const char *detail, const char *wording)
{
    EACH_RULE (rule, check)
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if (clause_is(action, key))
                found_in_rule(
                    check, rule, action->element,
                    quoting(
                        check, wording,
                        node_text(detail ? map_get(action->value, detail) : action->value, "")));
}

void check_starts_program(checker *check)
{
    find_action(check, "start-application", NULL, "it starts the program");
}

void check_runs_script(checker *check)
{
    find_action(check, "run-script", "function", "it runs the script");
    find_action(check, "custom-action", "name", "it runs the add-in's action");
}

void check_unbound_folder(checker *check)
{
    EACH_RULE (rule, check)
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if (action->kind->layout && action->kind->layout->table == BOUND_FOLDER &&
                !map_bytes(binding_find(&check->tables, BOUND_FOLDER, action->value), "id").size)
                found_in_rule(
                    check, rule, action->element,
                    quoting(check, "there is no id for the folder", node_text(action->value, "")));
}

void check_client_only(checker *check)
{
    EACH_RULE (rule, check)
        if (rule->enabled && rule->client_only &&
            !clause_find(rule->in[SECTION_WHEN], "on-this-computer"))
            found_in_rule(check, rule, rule->client_only->element,
                          arena_printf(check->arena, "`%s` works only while Outlook is open",
                                       clause_key(rule->client_only)));
}

void check_one_computer(checker *check)
{
    EACH_RULE (rule, check) {
        const clause *condition = clause_find(rule->in[SECTION_WHEN], "on-this-computer");
        if (rule->enabled && condition)
            found_in_rule(check, rule, condition->element,
                          "it runs on one computer only, while Outlook is open there");
    }
}

void check_unread_rule(checker *check)
{
    EACH_RULE (rule, check)
        if (rule->is_unread)
            found_in_rule(check, rule, rule->source,
                          "a part of it is unknown, and was not checked");
}
