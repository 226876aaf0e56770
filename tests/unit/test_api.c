/* The public header, as a program would use it. */
#include "oltext.h"
#include "unit.h"

static const char rules[] = "format: rules\noutlook: 2016\nrules:\n  - name: A\n    then: [stop]\n";

static void text_comes_back_through_bytes(void **state)
{
    (void)state;
    oltext_result *encoded = oltext_encode(&(oltext_input){rules, strlen(rules), NULL}, NULL);
    oltext_input binary = {0};
    binary.data = oltext_result_output(encoded, &binary.size);
    assert_true(oltext_is_binary(&binary));
    oltext_result *decoded = oltext_decode(&binary, NULL);
    assert_string_equal(oltext_result_output(decoded, NULL), rules);
    assert_string_equal(oltext_result_summary(decoded)->item_noun, "rule");
    assert_null(oltext_result_message(decoded, 0));
    oltext_result_free(decoded);
    oltext_result_free(encoded);
}

static void an_error_has_a_place_and_no_output(void **state)
{
    (void)state;
    const char *text = "format: rules\nrules:\n  - name: A\n    then: [stpo]\n";
    oltext_result *result = oltext_encode(&(oltext_input){text, strlen(text), "a.yaml"}, NULL);
    const oltext_message *message = oltext_result_message(result, 0);
    assert_int_equal(oltext_result_status(result), OLTEXT_ERROR);
    assert_null(oltext_result_output(result, NULL));
    assert_string_equal(message->file, "a.yaml");
    assert_int_equal(message->line, 4);
    assert_int_equal(message->column, 12);
    assert_non_null(strstr(message->text, "`stop`"));
    oltext_result_free(result);
}

static void options_must_be_initialised(void **state)
{
    (void)state;
    oltext_result *result =
        oltext_encode(&(oltext_input){rules, strlen(rules), NULL}, &(oltext_options){0});
    assert_non_null(strstr(oltext_result_message(result, 0)->text, "OLTEXT_OPTIONS_INIT"));
    oltext_result_free(result);
}

static void a_name_of_the_other_version_gets_a_warning(void **state)
{
    (void)state;
    const char *text = "format: autocomplete\nentries: [{address: sam@corp.example}]\n";
    oltext_result *encoded = oltext_encode(&(oltext_input){text, strlen(text), NULL}, NULL);
    oltext_input file = {.name = "Outlook.NK2"};
    file.data = oltext_result_output(encoded, &file.size);
    assert_non_null(strstr(oltext_file_name_warning(&file), "no .nk2 file"));
    file.name = "Stream_Autocomplete_0.dat";
    assert_null(oltext_file_name_warning(&file));
    file.name = NULL;
    assert_null(oltext_file_name_warning(&file));
    assert_null(oltext_file_name_warning(&(oltext_input){NULL, 0, "empty.nk2"}));
    oltext_result_free(encoded);
}

static void rules_are_tried_on_mail_in_memory(void **state)
{
    (void)state;
    const char *mail = "From: kim@vendor.example\nSubject: Hello\n\nText\n";
    oltext_input inputs[] = {{rules, strlen(rules), "rules"}, {mail, strlen(mail), "hello.eml"}};
    oltext_result *result = oltext_test(inputs, 2, NULL);
    assert_int_equal(oltext_result_status(result), OLTEXT_OK);
    assert_non_null(strstr(oltext_result_output(result, NULL), "rule 1 'A' fires"));
    oltext_result_free(result);

    /* Without a function that prints them, the differences are in the output. */
    const char *old = "format: rules\nrules: [{name: B, then: [delete]}]\n";
    oltext_options options = OLTEXT_OPTIONS_INIT;
    options.against = &(oltext_input){old, strlen(old), "old"};
    result = oltext_test(inputs, 2, &options);
    assert_int_equal(oltext_result_status(result), OLTEXT_FINDINGS);
    assert_non_null(strstr(oltext_result_output(result, NULL), "old: Deleted Items"));
    oltext_result_free(result);

    for (size_t count = 0; count < 2; count++) {
        result = oltext_test(inputs, count, NULL);
        assert_int_equal(oltext_result_status(result), OLTEXT_ERROR);
        oltext_result_free(result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_comes_back_through_bytes),
        cmocka_unit_test(an_error_has_a_place_and_no_output),
        cmocka_unit_test(rules_are_tried_on_mail_in_memory),
        cmocka_unit_test(options_must_be_initialised),
        cmocka_unit_test(a_name_of_the_other_version_gets_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
