/* Reports rules that can never fire, and exceptions that can never apply. */
#include "base/unicode.h"
#include "meaning/coverage.h"
#include "meaning/implication.h"
#include "ops/check/checker.h"

void check_never_fires(checker *checker)
{
    const mail_rule **covers = covering_rules(checker->arena, checker->rules);
    EACH_RULE (rule, checker->rules) {
        const mail_rule *cover = covers[rule->number - 1];
        if (!cover || rule->repeats)
            continue;
        finding *found = found_in_rule(
            checker, rule, rule->at,
            arena_printf(checker->arena,
                         "it never fires, since rule %zu '%s' takes all its mail and stops",
                         cover->number, text_excerpt(checker->arena, cover->name)));
        if (checker->witnesses)
            give_example(checker->arena, found, witness_of_cover(checker->witnesses, cover, rule));
    }
}

void check_contradiction(checker *checker)
{
    EACH_RULE (rule, checker->rules) {
        contradiction found = rule_contradiction(checker->arena, rule);
        if (found.kind && found.kind != REVERSED_DATE_SPAN)
            found_in_rule(checker, rule, found.condition->at,
                          arena_printf(checker->arena, "it never fires, since %s", found.reason));
    }
}

static void find_reversed_dates(checker *checker, const mail_rule *rule, section section)
{
    EACH_CLAUSE (condition, rule->in[section])
        if (condition->type == VALUE_DATE_SPAN && clause_is_reversed(condition))
            found_in_rule(checker, rule, condition->at,
                          arena_printf(checker->arena,
                                       "%s, since no time is both after %s and before %s",
                                       section == SECTION_WHEN ? "it never fires"
                                                               : "its exception never applies",
                                       condition->dates.after, condition->dates.before));
}

void check_reversed_dates(checker *checker)
{
    EACH_RULE (rule, checker->rules) {
        find_reversed_dates(checker, rule, SECTION_WHEN);
        find_reversed_dates(checker, rule, SECTION_UNLESS);
    }
}
