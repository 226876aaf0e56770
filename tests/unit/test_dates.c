#include "base/dates.h"
#include "unit.h"

static uint64_t bits_of(double days)
{
    uint64_t bits;
    memcpy(&bits, &days, sizeof bits);
    return bits;
}

static void ole_dates_count_as_microsoft_documents(void **state)
{
    arena *arena = ((job *)*state)->arena;
    assert_string_equal(ole_date_to_text(arena, bits_of(3.25)), "1900-01-02T06:00:00");
    assert_string_equal(ole_date_to_text(arena, bits_of(-1.25)), "1899-12-29T06:00:00");
    assert_string_equal(ole_date_to_text(arena, bits_of(45351.9999999)), "2024-03-01T00:00:00");
    assert_int_equal(ole_date_from_text("1899-12-29T06:00:00", 0), bits_of(-1.25));
    assert_string_equal(ole_date_to_text(arena, 0x7FF8000000000001U), "0x7FF8000000000001");
}

static void a_filetime_keeps_every_tick(void **state)
{
    arena *arena = ((job *)*state)->arena;
    uint64_t filetime;
    assert_string_equal(filetime_to_text(arena, 116444736000000001U),
                        "1970-01-01T00:00:00.0000001Z");
    assert_true(parse_filetime("1970-01-01T00:00:00.5Z", &filetime));
    assert_int_equal(filetime, 116444736005000000U);
}

static void usual_spellings_are_read(void **state)
{
    static const char *const spellings[] = {"2024-12-31T17:05:00",        "2024-12-31 17:05",
                                            "2024/12/31 5:05 pm",         "31.12.2024 17:05",
                                            "12/31/2024 5:05:00 PM",      "31 Dec 2024 17:05",
                                            "December 31, 2024 5:05 p.m."};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        moment when;
        assert_int_equal(parse_moment(spellings[i], &when), DATE_VALID);
        assert_string_equal(moment_to_text(((job *)*state)->arena, when), spellings[0]);
    }
}

static void day_and_month_are_never_guessed(void **state)
{
    (void)state;
    moment when;
    assert_int_equal(parse_moment("01/02/2024", &when), DATE_AMBIGUOUS);
    assert_int_equal(parse_moment("24-01-02", &when), DATE_AMBIGUOUS);
    assert_int_equal(parse_moment("2023-02-29", &when), DATE_INVALID);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        JOB_TEST(ole_dates_count_as_microsoft_documents),
        JOB_TEST(a_filetime_keeps_every_tick),
        JOB_TEST(usual_spellings_are_read),
        JOB_TEST(day_and_month_are_never_guessed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
