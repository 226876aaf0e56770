/* The table of checks, and running them. */
#include "base/spelling.h"
#include "base/unicode.h"
#include "formats/autocomplete/autocomplete.h"
#include "formats/categories/categories.h"
#include "formats/message/message.h"
#include "formats/rules/rules.h"
#include "ops/check/checker.h"
#include "tree/evidence.h"

#include <stdlib.h>

#define RULES &rules_format
#define ENTRIES &autocomplete_format

static const check_kind checks[] = {
    {"never-fires", RULES, SEVERITY_WARNING, check_never_fires,
     "an earlier rule that stops takes all of a rule's mail",
     "move it above that rule, or narrow that rule"},
    {"contradiction", RULES, SEVERITY_WARNING, check_contradiction,
     "no message can meet a rule's conditions and pass its exceptions",
     "change or remove the condition or the exception"},
    {"reversed-dates", RULES, SEVERITY_WARNING, check_reversed_dates,
     "a span of dates ends before it starts",
     "make `after` the earlier date and `before` the later one"},
    {"filed-twice", RULES, SEVERITY_WARNING, check_filed_twice,
     "two rules move the same mail, which leaves two copies",
     "put the rule that should win first, and add `stop` to it", .is_no_conflict = true},
    {"duplicate-rule", RULES, SEVERITY_WARNING, check_duplicate_rule,
     "two rules do the same to the same mail", "delete one of them"},
    {"duplicate-word", RULES, SEVERITY_WARNING, check_duplicate_word,
     "a word, person or category stands twice in one list", "remove one; letter case is ignored"},
    {"covered-word", RULES, SEVERITY_NOTE, check_covered_word,
     "a word has a shorter word of the same list inside it",
     "remove it, or remove the shorter word if that matches too much"},
    {"broad-word", RULES, SEVERITY_WARNING, check_broad_word, "a word is in nearly every message",
     "use a longer word, since a word also matches inside other words"},
    {"no-action", RULES, SEVERITY_WARNING, check_no_action, "a rule does nothing",
     "give it an action, or delete it"},
    {"no-condition", RULES, SEVERITY_WARNING, check_no_condition,
     "a rule deletes or forwards every message", "add a condition, unless all mail is meant"},
    {"moves-all-mail", RULES, SEVERITY_NOTE, check_moves_all_mail, "a rule moves every message",
     "add a condition, unless all mail is meant"},
    {"hides-mail", RULES, SEVERITY_WARNING, check_hides_mail,
     "a rule puts mail out of sight in the way that intruders do",
     "ask the owner; if the rule is not theirs, treat the account as broken into"},
    {"forwards-outside", RULES, SEVERITY_WARNING, check_forwards_outside,
     "a rule sends mail outside the owner's domains",
     "remove it unless the owner wants it; name the owner's domains with --domain"},
    {"starts-program", RULES, SEVERITY_WARNING, check_starts_program, "a rule starts a program",
     "remove it unless the owner knows the program"},
    {"runs-script", RULES, SEVERITY_WARNING, check_runs_script,
     "a rule runs a script or an add-in's action", "remove it unless the owner knows the code"},
    {UNBOUND_FOLDER_CHECK, RULES, SEVERITY_WARNING, check_unbound_folder,
     "a rule names a folder that has no id",
     "bind it with `migrate --like`, or pick the folder in Outlook after the import"},
    {"exchange-person", RULES, SEVERITY_NOTE, check_exchange_person,
     "a person in a rule has an Exchange name and no SMTP address",
     "before such a move, give it an `address` under `people` and run `migrate --smtp`"},
    {"over-quota", RULES, SEVERITY_WARNING, check_over_quota,
     "the estimated size of the rules is above the mailbox's quota",
     "join similar rules, turn off unused ones, or have the quota raised"},
    {"size-estimate", RULES, SEVERITY_NOTE, check_size_estimate,
     "the estimated size of the rules on an Exchange server",
     "compare it with the mailbox's RulesQuota, which --quota takes"},
    {"client-only", RULES, SEVERITY_NOTE, check_client_only,
     "a rule runs only while Outlook is open",
     "if the server should run the rest, give that part a rule of its own"},
    {"one-computer", RULES, SEVERITY_NOTE, check_one_computer, "a rule runs on one computer only",
     "to run it elsewhere, use `migrate --like` or `migrate --any-computer`"},
    {"unread-rule", RULES, SEVERITY_NOTE, check_unread_rule,
     "a rule has a part that oltext cannot read, and so cannot check",
     "look at the rule in Outlook"},
    {"duplicate-entry", ENTRIES, SEVERITY_WARNING, check_duplicate_entry,
     "two entries have the same address", "delete the one that is used less"},
    {"malformed-entry", ENTRIES, SEVERITY_WARNING, check_malformed_entry,
     "an entry's address cannot be delivered to", "correct the address, or delete the entry"},
    {"imcea-address", ENTRIES, SEVERITY_WARNING, check_imcea_address,
     "an entry's address starts with IMCEAEX- or the like, and is not a real one",
     "replace it with the person's real address, or delete the entry"},
    {"likely-typo", ENTRIES, SEVERITY_WARNING, check_likely_typo,
     "an address is one typo from one that is used much more", "delete the entry if it is a slip"},
    {"exchange-only", ENTRIES, SEVERITY_WARNING, check_exchange_only,
     "an Exchange entry has no SMTP address",
     "give it an `address` and run `migrate --smtp`, or delete it"},
    {"exchange-entries", ENTRIES, SEVERITY_NOTE, check_exchange_entries,
     "entries with an address are sent to by their Exchange name",
     "after a move, run `migrate --smtp`"},
    {"quoted-name", ENTRIES, SEVERITY_NOTE, check_quoted_name,
     "an entry's name has quotes around it", "remove them, or run `tidy`"},
    {"too-many-entries", ENTRIES, SEVERITY_NOTE, check_too_many_entries,
     "a list has more entries than the 1,000 that Outlook keeps by default",
     "choose which to keep with `tidy`, or raise MaxNickNames in the registry"},

    {STALE_BINDING_CHECK, NULL, SEVERITY_WARNING, NULL,
     "a name or address was changed in a text, but the id or Exchange name beside it was not",
     "delete the old id or Exchange name, unless the same folder or person is meant"},
    {TEXT_WARNING_CHECK, NULL, SEVERITY_WARNING, NULL,
     "`encode` would warn of something else in a text, such as a typing slip",
     "change the text as the warning says"},
    {"merge-conflict", NULL, SEVERITY_WARNING, check_merge_conflict,
     "a merge left both versions of a rule or category",
     "delete one version, and take the mark out of the other's name"},
};

const check_kind *check_at(size_t index)
{
    return index < COUNT_OF(checks) ? &checks[index] : NULL;
}

const check_kind *check_named(const char *name)
{
    const check_kind *kind = checks;
    while (!text_equal(kind->name, name))
        kind++;
    return kind;
}

static finding *add_finding(checker *checker, finding found)
{
    finding *added = PUSH(&checker->findings);
    *added = found;
    added->kind = checker->running;
    return added;
}

finding *found_in_rule(checker *checker, const mail_rule *rule, position at, const char *text)
{
    severity level = checker->running->level;
    return add_finding(
        checker, (finding){.level = rule->enabled ? level : SEVERITY_NOTE,
                           .at = at,
                           .noun = "rule",
                           .item = rule->name,
                           .number = rule->number,
                           .text = rule->enabled
                                       ? text
                                       : arena_printf(checker->arena, "%s (the rule is off)", text),
                           .is_dormant = !rule->enabled && level != SEVERITY_NOTE});
}

void found_in_entry(checker *checker, size_t number, const node *entry, const char *text)
{
    add_finding(checker, (finding){.level = checker->running->level,
                                   .at = entry->at,
                                   .noun = "entry",
                                   .item = entry_identity(entry),
                                   .number = number,
                                   .text = text});
}

finding *found_in_file(checker *checker, const char *text)
{
    return add_finding(checker, (finding){.level = checker->running->level, .text = text});
}

bool check_settings_are_valid(job *job, const check_settings *settings)
{
    job_state mark = job_mark(job);
    for (const char *const *name = settings->ignored; name && *name; name++) {
        guess best = guess_for(*name);
        for (size_t i = 0; i < COUNT_OF(checks); i++)
            guess_offer(&best, checks[i].name);
        if (text_equal_any_case(best.nearest, *name))
            continue;
        if (guess_is_close(&best))
            job_error(job, "unknown check '%s'; did you mean '%s'?", *name, best.nearest);
        else
            job_error(job, "unknown check '%s'; 'oltext check --list' names them", *name);
    }
    for (const char *const *domain = settings->domains; domain && *domain; domain++)
        if (!*domain_of(*domain) || strpbrk(*domain, " ,;*/"))
            job_error(job, "'%s' is no domain; give one such as corp.example to each --domain",
                      *domain);
    if (settings->quota_kb < 0)
        job_error(job, "the quota is negative; give it in KB, such as 64 or 256");
    return !job_failed_since(job, mark);
}

bool check_is_ignored(const check_settings *settings, const check_kind *kind)
{
    for (const char *const *name = settings->ignored; name && *name; name++)
        if (text_equal_any_case(*name, kind->name))
            return true;
    return false;
}

/* A finding about the whole file has the number 0, which the subtraction wraps so that it comes
 * last. */
static int compare_findings(const void *left, const void *right)
{
    const finding *a = left;
    const finding *b = right;
    if (a->number != b->number)
        return a->number - 1 < b->number - 1 ? -1 : 1;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    /* Warnings about a text come in its order. */
    if (!a->kind->run && a->at.line != b->at.line)
        return a->at.line < b->at.line ? -1 : 1;
    return strcmp(a->text, b->text);
}

void findings_sort(finding_vector *findings)
{
    if (findings->count)
        qsort(findings->items, findings->count, sizeof(finding), compare_findings);
}

/* Checks the settings inside a message, where each has the name of its
 * format as its key. */
static finding_vector check_message(job *job, const node *message, const check_settings *settings)
{
    const format *const formats[] = {&rules_format, &autocomplete_format, &categories_format};
    finding_vector all = VECTOR_IN(job->arena);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const node *inner = map_get(message, formats[i]->name);
        if (!inner)
            continue;
        finding_vector found = check_document(job, formats[i], inner, settings);
        for (size_t k = 0; k < found.count; k++)
            *PUSH(&all) = found.items[k];
    }
    return all;
}

static bool is_wanted(const check_kind *kind, const format *format, const check_settings *settings)
{
    if (settings->is_for_merge && (kind->level == SEVERITY_NOTE || kind->is_no_conflict))
        return false;
    return kind->run && (kind->format == format || !kind->format) &&
           !check_is_ignored(settings, kind);
}

finding_vector check_document(job *job, const format *format, const node *document,
                              const check_settings *settings)
{
    if (format == &message_format)
        return check_message(job, document, settings);
    checker checker = {.arena = job->arena,
                       .format = format,
                       .document = document,
                       .settings = settings,
                       .findings = VECTOR_IN(job->arena)};
    if (format == &rules_format)
        checker.rules = rule_set_of(job->arena, document);
    witness_maker witnesses;
    if (checker.rules && !settings->is_for_merge) {
        witnesses = witness_maker_for(job->arena, checker.rules);
        checker.witnesses = &witnesses;
    }
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        checker.running = &checks[i];
        if (is_wanted(&checks[i], format, settings))
            checks[i].run(&checker);
    }
    findings_sort(&checker.findings);
    for (size_t i = 0; i < checker.findings.count; i++)
        job->findings |= checker.findings.items[i].level != SEVERITY_NOTE;
    return checker.findings;
}
