/* The typed model of a rule set. */
#include "formats/rules/rules.h"
#include "meaning/implication.h"
#include "meaning/rule_set.h"
#include "text/yaml_text.h"
#include "unit.h"

static const rule_set *model_of(job *job, const char *text)
{
    node *document = yaml_read(job, span_of_text(text));
    shape_conform(job, document, rules_format.shape);
    format_encode(job, &rules_format, &(format_options){0}, document);
    assert_int_equal(job->errors, 0);
    return rule_set_of(job->arena, document);
}

static const clause *clause_in(const rule_set *set, section in, size_t index)
{
    assert_true(set->rules->in[in].first + index < set->rules->in[in].end);
    return &set->rules->in[in].first[index];
}

static void people_are_resolved(void **state)
{
    const rule_set *set =
        model_of(*state, "format: rules\n"
                         "rules:\n"
                         "  - name: A\n"
                         "    then:\n"
                         "      - forward-to: [Kim <Kim@b.example>, Sam]\n"
                         "people:\n"
                         "  Sam: {address: sam@b.example, exchange: /o=B/cn=Sam}\n");
    const term *terms = clause_in(set, SECTION_THEN, 0)->terms;
    assert_string_equal(terms[0].person->name, "Kim");
    assert_string_equal(terms[0].folded, "kim@b.example");
    assert_null(terms[0].person->exchange);
    assert_string_equal(terms[1].person->address, "sam@b.example");
    assert_string_equal(terms[1].folded, "/o=b/cn=sam");
    assert_int_equal(terms[1].at.line, 5);
    assert_int_equal(set->directory.people.count, 1);
}

static void folders_are_resolved(void **state)
{
    const rule_set *set =
        model_of(*state, "format: rules\n"
                         "rules: [{name: A, then: [move-to: B (2), copy-to: C]}]\n"
                         "folders: {B (2): {name: B, store: S, id: 0A0B}, C: {}}\n"
                         "stores: {S: {id: FF}}\n");
    const bound_item *bound = clause_in(set, SECTION_THEN, 0)->bound;
    assert_string_equal(bound->name, "B");
    assert_true(span_equal(bound->id, LITERAL("\x0A\x0B")));
    assert_true(span_equal(bound->store->id, LITERAL("\xFF")));
    const bound_item *unbound = clause_in(set, SECTION_THEN, 1)->bound;
    assert_int_equal(unbound->id.size, 0);
    assert_null(unbound->store);
}

static void values_are_typed(void **state)
{
    const rule_set *set = model_of(*state, "format: rules\n"
                                           "rules:\n"
                                           "  - name: A\n"
                                           "    applies-to: sent\n"
                                           "    when:\n"
                                           "      - importance: high\n"
                                           "      - size-kb: {min: 5}\n"
                                           "      - received: {before: 2020-02-01}\n"
                                           "      - uses-form: [{name: Task, class: IPM.Task}]\n"
                                           "    then: [flag: {days: 2}, defer-minutes: 7, stop]\n");
    assert_int_equal(set->rules->applies_to, SENT_MAIL);
    assert_int_equal(clause_in(set, SECTION_WHEN, 0)->number, 2);
    assert_int_equal(clause_in(set, SECTION_WHEN, 1)->range.min, 5);
    assert_null(clause_in(set, SECTION_WHEN, 2)->dates.after);
    assert_string_equal(clause_in(set, SECTION_WHEN, 2)->dates.before, "2020-02-01");
    assert_string_equal(clause_in(set, SECTION_WHEN, 3)->forms.classes[0], "IPM.Task");
    assert_string_equal(clause_in(set, SECTION_THEN, 0)->text, "Follow up");
    assert_int_equal(clause_in(set, SECTION_THEN, 1)->number, 7);
    assert_int_equal(set->rules->reads, MAIL_IMPORTANCE | MAIL_SIZE | MAIL_DATE | MAIL_CLASS);
    assert_int_equal(set->rules->changes, MAIL_FLAG);
    assert_int_equal(set->rules->traits, DELAYS_MAIL | STOPS_RULES | CLIENT_ONLY);
}

static void implication_follows_a_chain_of_rows(void **state)
{
    const rule_set *set = model_of(
        *state, "format: rules\nrules: [{name: A, when: [only-to-me, to-or-cc-me, not-to-me]}]\n");
    const clause *only_to = clause_in(set, SECTION_WHEN, 0);
    const clause *to_or_cc = clause_in(set, SECTION_WHEN, 1);
    const clause *not_to = clause_in(set, SECTION_WHEN, 2);
    term_comparer comparer = term_comparer_for(set->directory.arena, set->rules, set->count);
    assert_true(clause_implies(&comparer, only_to, to_or_cc));
    assert_false(clause_implies(&comparer, to_or_cc, only_to));
    assert_true(clause_excludes(only_to, not_to));
    assert_false(clause_excludes(to_or_cc, not_to));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        JOB_TEST(people_are_resolved),
        JOB_TEST(folders_are_resolved),
        JOB_TEST(values_are_typed),
        JOB_TEST(implication_follows_a_chain_of_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
