#include "unit.h"

#include "base/encodings.h"
#include "base/unicode.h"
#include "mailbox/file_names.h"
#include "mailbox/mailbox.h"
#include "mapi/entry_id.h"

/* What stands before the path in Outlook's exports. */
#define STORE_ID_START                                                                             \
    "0000000038A1BB1005E5101AA1BB08002B2A56C200006D737073742E646C6C00"                             \
    "000000004E495441F9BFB80100AA0037D96E0000"

static void assert_id(job *job, span id, const char *hex)
{
    span expected;
    assert_true(parse_hex(job->arena, span_of_text(hex), &expected));
    assert_int_equal(id.size, expected.size);
    assert_memory_equal(id.data, expected.data, id.size);
}

static void store_ids_have_both_layouts(void **state)
{
    job *job = *state;
    codepage codepage = codepage_of(job, DEFAULT_CODEPAGE);
    assert_id(job, data_file_store_id(&codepage, "C:\\a", false), STORE_ID_START "00 433A5C61 00");
    assert_id(job, data_file_store_id(&codepage, "C:\\a", true),
              STORE_ID_START "0000 43003A005C006100 0000");
    assert_string_equal(
        store_id_label(&codepage, data_file_store_id(&codepage, "C:\\m\\a.pst", true)), "a.pst");
}

static void a_path_outside_the_code_page_is_wide(void **state)
{
    job *job = *state;
    codepage codepage = codepage_of(job, DEFAULT_CODEPAGE);
    assert_id(job, data_file_store_id(&codepage, "Ж", false), STORE_ID_START "0000 1604 0000");
}

static void names_are_harmless(void **state)
{
    job *job = *state;
    lookup taken = lookup_in(job->arena);
    assert_string_equal(file_stem(&taken, "view", "../..\\etc/x"), "view-etc-x");
    assert_string_equal(file_stem(&taken, "view", "NUL"), "view-NUL");
    assert_string_equal(file_stem(&taken, "view", "a:b*?\"<>|$(c). "), "view-a-b-c");
    assert_string_equal(file_stem(&taken, "view", "x{U+001B}y{U+202E}z{U+D800}"), "view-x-y-z");
    assert_string_equal(file_stem(&taken, "view", ".."), "view");

    writer label = writer_in(job->arena);
    for (int i = 0; i < 300; i++)
        write_text(&label, "語");
    span stem = span_of_text(file_stem(&taken, "view", writer_text(&label)));
    assert_in_range(stem.size, 70, 90);
    assert_int_equal(utf8_valid_length(stem), stem.size);
}

static void names_differ_in_more_than_case(void **state)
{
    job *job = *state;
    lookup taken = lookup_in(job->arena);
    assert_string_equal(file_stem(&taken, "view", "Büro 2"), "view-Büro-2");
    assert_string_equal(file_stem(&taken, "view", "Büro"), "view-Büro");
    assert_string_equal(file_stem(&taken, "view", "BÜRO"), "view-BÜRO-3");
    assert_string_equal(file_stem(&taken, "view", "büro 3"), "view-büro-3-2");
}

static void each_kind_that_is_left_gets_one_note(void **state)
{
    job *job = *state;
    static const mailbox_omission left[] = {
        {"IPM.Custom", "", "ignored"},
        {"IPM.Rule.Version2.Message", "RuleOrganizer", "Bills"},
        {"IPM.ExtendedRule.Message", "JunkEmailRule", "Junk E-mail Rule"},
        {"ipm.extendedrule.message", "Other", "Long"},
        {"IPM.Custom", "", ""},
    };
    mailbox_content content = {.omissions = VECTOR_IN(job->arena)};
    for (size_t i = 0; i < COUNT_OF(left); i++)
        *PUSH(&content.omissions) = left[i];
    mailbox_note_omissions(job, &content);
    const diagnostic *notes = job->diagnostics.items;
    assert_int_equal(job->diagnostics.count, 3);
    assert_non_null(strstr(notes[0].text, "Junk E-mail Rule"));
    assert_non_null(strstr(notes[1].text, "(2 messages: 'Bills', 'Long')"));
    assert_non_null(strstr(notes[2].text, "(2 messages: 'IPM.Custom')"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        JOB_TEST(store_ids_have_both_layouts),
        JOB_TEST(a_path_outside_the_code_page_is_wide),
        JOB_TEST(names_are_harmless),
        JOB_TEST(names_differ_in_more_than_case),
        JOB_TEST(each_kind_that_is_left_gets_one_note),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
