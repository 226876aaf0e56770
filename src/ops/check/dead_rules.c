/* Reports rules that can never fire. */
#include "base/unicode.h"
#include "meaning/coverage.h"
#include "ops/check/checker.h"

void check_never_fires(checker *checker)
{
    const mail_rule **covers = covering_rules(checker->arena, checker->rules);
    EACH_RULE (rule, checker->rules) {
        const mail_rule *cover = covers[rule->number - 1];
        if (cover && !rule->repeats)
            found_in_rule(
                checker, rule, rule->at,
                arena_printf(checker->arena,
                             "it never fires, since rule %zu '%s' takes all its mail and stops",
                             cover->number, text_excerpt(checker->arena, cover->name)));
    }
}

void check_contradiction(checker *checker)
{
    EACH_RULE (rule, checker->rules) {
        contradiction found = rule_contradiction(checker->arena, rule);
        if (found.kind)
            found_in_rule(checker, rule, found.condition->at,
                          arena_printf(checker->arena, "it never fires, since %s", found.reason));
    }
}
