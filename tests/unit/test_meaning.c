/* The typed model of a rule set. */
#include "formats/rules/rules.h"
#include "meaning/coverage.h"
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

/* Returns the index of each term's cover as a digit, or a dot for none. */
static const char *covers_in(job *job, const char *condition)
{
    const rule_set *set =
        model_of(job, arena_printf(job->arena,
                                   "format: rules\nrules: [{name: A, when: [%s]}]\n"
                                   "people: {Sam: {address: s@b.example, exchange: /o=B/cn=s}}\n",
                                   condition));
    const clause *list = clause_in(set, SECTION_WHEN, 0);
    const term **covers = covering_terms(job->arena, list);
    char *digits = NEW_ARRAY(job->arena, char, list->term_count + 1);
    for (size_t i = 0; i < list->term_count; i++)
        digits[i] = (char)(covers[i] ? '0' + (covers[i] - list->terms) : '.');
    return digits;
}

static void a_term_that_covers_is_not_covered(void **state)
{
    assert_string_equal(covers_in(*state, "body-contains: [big sales, Sales, SALES, sale, Sale]"),
                        "333.3");
    assert_string_equal(covers_in(*state, "category: [Red, Dark red, RED]"), "..0");
    assert_string_equal(covers_in(*state, "from: [a@b.example, aa@b.example, Al <A@b.example>]"),
                        "..0");
}

static void what_is_not_certain_covers_nothing(void **state)
{
    assert_string_equal(covers_in(*state, "body-contains: [été, Été, été, l'ÉTÉ]"), "..0.");
    assert_string_equal(covers_in(*state, "body-contains: ['', ' ', big sale]"), "...");
    assert_string_equal(covers_in(*state, "body-contains: ['a{U+0001}', '0001', a]"), "...");
    assert_string_equal(covers_in(*state, "from: [Sam, s@b.example]"), "..");
}

static contradiction_kind contradiction_in(job *job, const char *rule)
{
    const char *text = arena_printf(job->arena, "format: rules\nrules: [{name: A, %s}]\n", rule);
    contradiction found = rule_contradiction(job->arena, model_of(job, text)->rules);
    assert_int_equal(found.reason != NULL, found.kind != NO_CONTRADICTION);
    return found.kind;
}

static void only_certain_contradictions_are_found(void **state)
{
    static const struct {
        const char *rule;
        contradiction_kind kind;
    } cases[] = {
        {"when: [cc-me, only-to-me]", EXCLUSIVE_CLAUSES},
        {"when: [cc-me, to-or-cc-me]", NO_CONTRADICTION},
        {"when: [size-kb: {min: 9, max: 8}]", REVERSED_RANGE},
        {"when: [received: {after: 2024-05-01, before: 2024-05-01}]", REVERSED_DATE_SPAN},
        {"when: [received: {after: 2024-05-01, before: 2024-05-02}]", NO_CONTRADICTION},
        {"when: [category: [A]], unless: [category: [B, A]]", ALWAYS_EXCEPTED},
        {"when: [category: [B, A]], unless: [category: [A]]", NO_CONTRADICTION},
        {"when: [body-contains: []], unless: [body-contains: []]", NO_CONTRADICTION},
        {"when: [to-me, not-to-me, unknown: 0xFA]", NO_CONTRADICTION},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(contradiction_in(*state, cases[i].rule), cases[i].kind);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        JOB_TEST(people_are_resolved),
        JOB_TEST(folders_are_resolved),
        JOB_TEST(values_are_typed),
        JOB_TEST(implication_follows_a_chain_of_rows),
        JOB_TEST(a_term_that_covers_is_not_covered),
        JOB_TEST(what_is_not_certain_covers_nothing),
        JOB_TEST(only_certain_contradictions_are_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
