/* What the checks work with, and the checks themselves. */
#ifndef OLTEXT_OPS_CHECK_CHECKER_H
#define OLTEXT_OPS_CHECK_CHECKER_H

#include "meaning/witness.h"
#include "ops/check/check.h"

struct checker {
    arena *arena;
    const format *format;
    const node *document;
    const check_settings *settings;
    const rule_set *rules;    /* NULL unless the document is of rules */
    witness_maker *witnesses; /* likewise, and NULL for a merge */
    const check_kind *running;
    finding_vector findings;
};

/* These add a finding of the running check. A rule that is off does no harm, so it only gets a
 * note. A finding that is returned may be changed until the next is added. */
finding *found_in_rule(checker *checker, const mail_rule *rule, position at, const char *text);
void found_in_entry(checker *checker, size_t number, const node *entry, const char *text);
finding *found_in_file(checker *checker, const char *text);

/* For a finding that does little harm, although its check gives warnings. */
static inline void make_minor(finding *found)
{
    found->level = SEVERITY_NOTE;
    found->is_dormant = false;
}

/* Adds the message to the finding's text and to its data. `proof` may be NULL. */
void give_example(arena *arena, finding *found, const witness *proof);

#define TEXT_WARNING_CHECK "text-warning"

/* The name must be that of a check. */
const check_kind *check_named(const char *name);
bool check_is_ignored(const check_settings *settings, const check_kind *kind);
/* Puts them in the order of the items. */
void findings_sort(finding_vector *findings);

typedef void check_function(checker *checker);

check_function check_never_fires, check_contradiction, check_reversed_dates;
check_function check_filed_twice;
check_function check_hides_mail;
check_function check_duplicate_word, check_covered_word, check_broad_word, check_exchange_person;
check_function check_duplicate_rule, check_no_action, check_no_condition, check_moves_all_mail,
    check_starts_program, check_runs_script, check_unbound_folder, check_client_only,
    check_one_computer, check_unread_rule;
check_function check_forwards_outside;
check_function check_over_quota, check_size_estimate;
check_function check_duplicate_entry, check_malformed_entry, check_exchange_only,
    check_exchange_entries, check_imcea_address, check_quoted_name, check_too_many_entries;
check_function check_likely_typo;
check_function check_merge_conflict;

/* What follows the last @, or all of the text. */
static inline const char *domain_of(const char *address)
{
    const char *sign = strrchr(address, '@');
    return sign ? sign + 1 : address;
}

#endif
