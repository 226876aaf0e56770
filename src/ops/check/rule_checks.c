/* The checks that look at one rule at a time. */
#include "base/unicode.h"
#include "ops/check/checker.h"

static const char *quoting(const checker *checker, const char *before, const char *quoted)
{
    return arena_printf(checker->arena, "%s '%s'", before, text_excerpt(checker->arena, quoted));
}

void check_duplicate_rule(checker *checker)
{
    EACH_RULE (rule, checker->rules)
        if (rule->repeats)
            found_in_rule(checker, rule, rule->at,
                          quoting(checker,
                                  arena_printf(checker->arena, "it is the same as rule %zu",
                                               rule->repeats->number),
                                  rule->repeats->name));
}

void check_no_action(checker *checker)
{
    EACH_RULE (rule, checker->rules)
        if (!rule->is_unread && clause_list_is_empty(rule->in[SECTION_THEN]))
            found_in_rule(checker, rule, rule->at, "it has no action");
}

static bool takes_all_mail(const mail_rule *rule)
{
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
        if (condition->kind->reads != MAIL_COMPUTER)
            return false;
    return !rule->is_unread && clause_list_is_empty(rule->in[SECTION_UNLESS]);
}

void check_no_condition(checker *checker)
{
    EACH_RULE (rule, checker->rules)
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if (action->kind->traits & (DELETES_MAIL | FORWARDS_MAIL) && takes_all_mail(rule))
                found_in_rule(checker, rule, action->at,
                              arena_printf(checker->arena,
                                           "it has no condition, so `%s` acts on every message",
                                           clause_key(action)));
}

void check_moves_all_mail(checker *checker)
{
    bool has_stopper = false;
    EACH_RULE (rule, checker->rules) {
        bool takes_all = takes_all_mail(rule);
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if (takes_all && action->kind->traits & FILES_MAIL &&
                action->kind->traits & DISPOSES_OF_MAIL)
                found_in_rule(
                    checker, rule, action->at,
                    arena_printf(checker->arena,
                                 "it has no condition, so every message%s is moved to '%s'",
                                 has_stopper ? " that no earlier rule stops" : "",
                                 text_excerpt(checker->arena, action->bound->key)));
        has_stopper |= rule->enabled && rule->applies_to == RECEIVED_MAIL && rule_stops(rule);
    }
}

static void find_action(checker *checker, unsigned trait, const char *wording)
{
    EACH_RULE (rule, checker->rules)
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if (action->kind->traits & trait)
                found_in_rule(checker, rule, action->at, quoting(checker, wording, action->text));
}

void check_starts_program(checker *checker)
{
    find_action(checker, STARTS_PROGRAM, "it starts the program");
}

void check_runs_script(checker *checker)
{
    find_action(checker, RUNS_SCRIPT, "it runs the script");
    find_action(checker, RUNS_ADD_IN, "it runs the add-in's action");
}

void check_unbound_folder(checker *checker)
{
    EACH_RULE (rule, checker->rules)
        EACH_CLAUSE (action, rule->in[SECTION_THEN])
            if (action->kind->traits & FILES_MAIL && !action->bound->id.size)
                found_in_rule(
                    checker, rule, action->at,
                    quoting(checker, "there is no id for the folder", action->bound->key));
}

static const char *why_client_only(const checker *checker, const mail_rule *rule)
{
    const clause *cause = rule->client_only;
    if (rule->applies_to == SENT_MAIL)
        return "a rule for sent mail works only on mail that is sent from this Outlook";
    if (cause->kind->traits & CLIENT_ONLY)
        return arena_printf(checker->arena, "`%s` works only while Outlook is open",
                            clause_key(cause));
    return arena_printf(checker->arena,
                        "the folder '%s' is in a .pst, so `%s` works only while Outlook is open",
                        text_excerpt(checker->arena, cause->bound->name), clause_key(cause));
}

void check_client_only(checker *checker)
{
    EACH_RULE (rule, checker->rules) {
        if (!rule->enabled || !rule->client_only || rule->reads & MAIL_COMPUTER)
            continue;
        finding *found =
            found_in_rule(checker, rule, rule->client_only->at, why_client_only(checker, rule));
        if (rule->applies_to == SENT_MAIL)
            found->remedy = "do not rely on it for mail from the web or a phone";
    }
}

void check_one_computer(checker *checker)
{
    EACH_RULE (rule, checker->rules) {
        const clause *condition = clause_reading(rule->in[SECTION_WHEN], MAIL_COMPUTER);
        if (rule->enabled && condition)
            found_in_rule(checker, rule, condition->at,
                          "it runs on one computer only, while Outlook is open there");
    }
}

void check_unread_rule(checker *checker)
{
    EACH_RULE (rule, checker->rules)
        if (rule->is_unread)
            found_in_rule(checker, rule, rule->at, "a part of it is unknown, and was not checked");
}
