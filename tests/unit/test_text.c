/* Escapes, code pages, encodings and the hash. */
#include "base/codepage.h"
#include "base/encodings.h"
#include "base/unicode.h"
#include "tree/node.h"
#include "unit.h"

static void assert_utf16_reads_as(job *job, span units, const char *expected)
{
    const char *text = text_from_utf16(job->arena, units);
    assert_string_equal(text, expected);
    writer back = writer_in(job->arena);
    write_utf16(&back, text);
    assert_true(span_equal(writer_bytes(&back), units));
}

static void what_xml_forbids_is_escaped(void **state)
{
    assert_utf16_reads_as(*state, LITERAL("a\0\0\0\1\0\t\0"), "a{U+0000}{U+0001}\t");
    assert_utf16_reads_as(*state, LITERAL("\x3D\xD8x\0\xFF\xFF"), "{U+D83D}x{U+FFFF}");
    assert_utf16_reads_as(*state, LITERAL("\x3D\xD8\xEC\xDC"), "\xF0\x9F\x93\xAC");
}

static void text_that_looks_like_an_escape_stays_itself(void **state)
{
    assert_utf16_reads_as(*state, LITERAL("{\0U\0+\0\x30\0\x30\0\x34\0\x31\0}\0"),
                          "{U+007B}U+0041}");
    assert_utf16_reads_as(*state, LITERAL("{\0U\0+\0}\0"), "{U+}");
}

static void every_pair_of_bytes_survives_every_guess(void **state)
{
    static const int codepages[] = {1252, 1255, 1258, 932, 936, 950, 65001};
    job *job = *state;
    arena *scratch = job_scratch(job);
    for (size_t i = 0; i < COUNT_OF(codepages); i++) {
        codepage codepage = codepage_of(job, codepages[i]);
        assert_true(codepage_is_usable(job, codepage.number));
        for (unsigned pair = 0; pair <= UINT16_MAX; pair++) {
            uint8_t bytes[2];
            store_u16(bytes, (uint16_t)pair);
            arena_reset(scratch);
            writer back = writer_in(scratch);
            assert_int_equal(
                write_8bit(&codepage, &back, text_from_8bit(&codepage, scratch, span_of(bytes, 2))),
                0);
            assert_true(span_equal(writer_bytes(&back), span_of(bytes, 2)));
        }
    }
}

static void base64_agrees_with_rfc_4648(void **state)
{
    static const char *const vectors[] = {"", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE="};
    job *job = *state;
    for (size_t size = 0; size < COUNT_OF(vectors); size++) {
        writer text = writer_in(job->arena);
        span bytes;
        write_base64(&text, span_of("fooba", size));
        assert_string_equal(writer_text(&text), vectors[size]);
        assert_true(parse_base64(job->arena, span_of_text(vectors[size]), &bytes));
        assert_true(span_equal(bytes, span_of("fooba", size)));
    }
}

static void integers_do_not_wrap(void **state)
{
    (void)state;
    int64_t value;
    assert_true(parse_integer("-9223372036854775808", &value) && value == INT64_MIN);
    assert_true(parse_integer("007", &value) && value == 7);
    assert_false(parse_integer("9223372036854775808", &value));
    assert_false(parse_integer("0x", &value));
    assert_false(parse_integer("12 kb", &value));
}

static void a_hash_ignores_key_order_but_not_list_order(void **state)
{
    arena *arena = ((job *)*state)->arena;
    node *maps[2];
    node *lists[2];
    for (int i = 0; i < 2; i++) {
        maps[i] = map_new(arena);
        lists[i] = list_new(arena);
        for (int j = 0; j < 2; j++) {
            map_put_integer(arena, maps[i], i ^ j ? "a" : "b", i ^ j);
            list_add(lists[i], integer_new(arena, i ^ j));
        }
    }
    assert_int_equal(node_hash(maps[0]), node_hash(maps[1]));
    assert_true(node_equal(arena, maps[0], maps[1]));
    assert_int_not_equal(node_hash(lists[0]), node_hash(lists[1]));
    assert_int_equal(node_hash(integer_new(arena, -15)), node_hash(text_new(arena, "-15")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        JOB_TEST(what_xml_forbids_is_escaped),
        JOB_TEST(text_that_looks_like_an_escape_stays_itself),
        JOB_TEST(every_pair_of_bytes_survives_every_guess),
        JOB_TEST(base64_agrees_with_rfc_4648),
        JOB_TEST(integers_do_not_wrap),
        JOB_TEST(a_hash_ignores_key_order_but_not_list_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
