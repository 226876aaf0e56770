/* Walks the table of elements. A new row is tested here without a line being added: it must say
 * what it means, and the converter and the checks must then understand it. */
#include "formats/rules/elements.h"
#include "oltext.h"
#include "unit.h"

#define SAMPLE_TEXT "kim@outside.example"

// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define EACH_ROW(kind) for (const element_kind *kind = element_kinds; kind->id; kind++)

#define assert_row(kind, holds)                                                                    \
    do {                                                                                           \
        if (!(holds))                                                                              \
            fail_msg("the row of `%s` fails: %s", (kind)->text.key, #holds);                       \
    } while (0)

static bool is_action(const element_kind *kind)
{
    return section_of_id(kind->id) == SECTION_THEN;
}

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

static void every_row_says_what_it_means(void **state)
{
    (void)state;
    EACH_ROW (kind) {
        unsigned effects = kind->changes | (kind->traits & ~(unsigned)CLIENT_ONLY);
        assert_row(kind, is_action(kind) ? effects && !kind->reads : kind->reads && !effects);
        assert_row(kind, is_action(kind) == (kind->test == NO_TEST));
        assert_row(kind, kind->direction && has_all(ANY_MAIL, kind->direction));
        assert_row(kind, element_by_key(kind->text.key) == kind);
        assert_row(kind, element_by_id(kind->id) == kind);
        assert_row(kind, !kind->exception_id || element_by_id(kind->exception_id) == kind);
    }
}

static void the_meaning_fits_the_value(void **state)
{
    (void)state;
    EACH_ROW (kind) {
        value_type type = element_value_type(kind);
        unsigned traits = kind->traits;
        assert_row(kind, (type == VALUE_NONE) == !kind->text.shape);
        assert_row(kind, (type == VALUE_BOUND) == (element_table(kind) != NOT_BOUND));
        assert_row(kind, (type == VALUE_RANGE || type == VALUE_DATE_SPAN) ==
                             (kind->text.shape && kind->text.shape->is_whole));
        assert_row(kind, (element_table(kind) == BOUND_FOLDER) == has_all(traits, FILES_MAIL));
        assert_row(kind, (is_action(kind) && type == VALUE_PEOPLE) == has_all(traits, SENDS_MAIL));
        assert_row(kind, has_all(traits, FORWARDS_MAIL) ==
                             (traits & SENDS_MAIL && kind->direction & RECEIVED_MAIL));
        assert_row(kind, !(traits & DELETES_MAIL) || traits & DISPOSES_OF_MAIL);
        assert_row(kind,
                   !(traits & (STARTS_PROGRAM | RUNS_SCRIPT | RUNS_ADD_IN)) || type == VALUE_TEXT);
    }
}

/* Whether clause_implies can compare a value of the one type with one of the other. */
static bool can_imply(value_type narrow, value_type wide)
{
    return narrow == wide || wide == VALUE_NONE || (narrow == VALUE_PEOPLE && wide == VALUE_WORDS);
}

static void rows_name_rows_that_fit(void **state)
{
    (void)state;
    EACH_ROW (kind) {
        const element_kind *wide = element_by_key(kind->implies);
        const element_kind *excluded = element_by_key(kind->excludes);
        const element_kind *needed = element_by_key(kind->needs);
        assert_row(kind, !kind->implies ||
                             (wide && kind->reads && has_all(wide->reads, kind->reads) &&
                              can_imply(element_value_type(kind), element_value_type(wide))));
        assert_row(kind, !kind->excludes || (excluded && excluded->reads & kind->reads));
        assert_row(kind, !kind->needs || (needed && has_all(needed->direction, kind->direction) &&
                                          needed->since <= kind->since));
        for (int steps = 0; wide && steps < 100; steps++)
            wide = element_by_key(wide->implies);
        assert_row(kind, wide == NULL); /* or else the rows imply each other in a circle */
    }
}

/* The least that a shape takes, as YAML. */
static void write_sample(writer *out, const shape *shape)
{
    if (shape->kind == SHAPE_LIST) {
        write_char(out, '[');
        write_sample(out, shape->item);
        write_char(out, ']');
    } else if (shape->kind == SHAPE_RECORD) {
        write_char(out, '{');
        for (const field *key = shape->fields; key->key; key++) {
            if (key->required) {
                write_printf(out, "%s: ", key->key);
                write_sample(out, key->shape);
                write_text(out, ", ");
            }
        }
        write_char(out, '}');
    } else {
        write_text(out, shape->kind == SHAPE_TEXT   ? SAMPLE_TEXT
                        : shape->kind == SHAPE_WORD ? shape->words->text
                        : shape->kind == SHAPE_GUID ? "00112233-4455-6677-8899-AABBCCDDEEFF"
                                                    : "1");
    }
}

static const char *sample_of(job *job, const element_kind *kind)
{
    if (!kind->text.shape)
        return kind->text.key;
    writer out = writer_in(job->arena);
    write_printf(&out, "{%s: ", kind->text.key);
    write_sample(&out, kind->text.shape);
    write_char(&out, '}');
    return writer_text(&out);
}

/* A document with these rules, in which the sample text is a key of the row's table. */
static oltext_input document_of(job *job, const element_kind *kind, const char *rules)
{
    writer text = writer_in(job->arena);
    write_printf(&text, "format: rules\nrules: [%s]\n", rules);
    if (element_table(kind))
        write_printf(&text, "%s: {" SAMPLE_TEXT ": {}}\n", binding_kinds[element_table(kind)].key);
    return (oltext_input){writer_text(&text), text.size, kind->text.key};
}

static bool finds(job *job, const element_kind *kind, const char *rules, const char *check)
{
    oltext_input input = document_of(job, kind, rules);
    oltext_result *result = oltext_check(&input, NULL);
    const char *lines = oltext_result_output(result, NULL);
    assert_row(kind, lines != NULL);
    bool found = lines && strstr(lines, arena_printf(job->arena, "[%s]", check));
    oltext_result_free(result);
    return found;
}

static void every_row_comes_back_from_its_bytes(void **state)
{
    job *job = *state;
    EACH_ROW (kind) {
        const char *rule =
            arena_printf(job->arena, "{name: A, %s: [%s]}", section_keys[section_of_id(kind->id)],
                         sample_of(job, kind));
        oltext_input text = document_of(job, kind, rule);
        oltext_result *encoded = oltext_encode(&text, NULL);
        oltext_input binary = {0};
        binary.data = oltext_result_output(encoded, &binary.size);
        oltext_result *decoded = oltext_decode(&binary, NULL);
        const char *again = oltext_result_output(decoded, NULL);
        assert_row(kind, again && strstr(again, kind->text.key));
        oltext_result_free(decoded);
        oltext_result_free(encoded);
    }
}

/* Whether a rule with the first condition, which stops, takes all the mail of one with the second.
 */
static bool covers(job *job, const element_kind *wide, const element_kind *narrow)
{
    const char *rules = arena_printf(
        job->arena, "{name: A, when: [%s], then: [stop]}, {name: B, when: [%s], then: [print]}",
        sample_of(job, wide), sample_of(job, narrow));
    return finds(job, narrow, rules, "never-fires");
}

static void the_checks_understand_every_condition(void **state)
{
    job *job = *state;
    EACH_ROW (kind) {
        if (is_action(kind))
            continue;
        const element_kind *wide = element_by_key(kind->implies);
        const char *sample = sample_of(job, kind);
        assert_row(kind, covers(job, kind, kind));
        assert_row(kind, !wide || (covers(job, wide, kind) && !covers(job, kind, wide)));

        const char *alone = arena_printf(job->arena, "{name: A, when: [%s]}", sample);
        const char *excepted =
            arena_printf(job->arena, "{name: A, when: [%s], unless: [%s]}", sample, sample);
        assert_row(kind, !finds(job, kind, alone, "contradiction"));
        assert_row(kind, !kind->exception_id || finds(job, kind, excepted, "contradiction"));
    }
}

static void the_checks_understand_every_action(void **state)
{
    static const struct {
        const char *check;
        unsigned traits;
    } checks[] = {{"no-condition", DELETES_MAIL | FORWARDS_MAIL},
                  {"forwards-outside", SENDS_MAIL},
                  {"unbound-folder", FILES_MAIL},
                  {"starts-program", STARTS_PROGRAM},
                  {"runs-script", RUNS_SCRIPT | RUNS_ADD_IN},
                  {"client-only", CLIENT_ONLY}};
    job *job = *state;
    EACH_ROW (kind) {
        const char *rule = arena_printf(job->arena, "{name: A, then: [%s]}", sample_of(job, kind));
        for (size_t i = 0; is_action(kind) && i < COUNT_OF(checks); i++)
            assert_row(kind, finds(job, kind, rule, checks[i].check) ==
                                 ((kind->traits & checks[i].traits) != 0));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_says_what_it_means),
        cmocka_unit_test(the_meaning_fits_the_value),
        cmocka_unit_test(rows_name_rows_that_fit),
        JOB_TEST(every_row_comes_back_from_its_bytes),
        JOB_TEST(the_checks_understand_every_condition),
        JOB_TEST(the_checks_understand_every_action),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
