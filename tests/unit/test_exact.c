/* How records find their items. An item is spelt as a letter for its identity and a digit for its
 * hash. */
#include "tree/exact.h"
#include "unit.h"

static size_t parse_items(arena *arena, const char *spelt, exact_item *items)
{
    size_t count = 0;
    for (; *spelt; spelt += spelt[2] ? 3 : 2)
        items[count++] =
            (exact_item){arena_text(arena, span_of(spelt, 1)), (uint64_t)spelt[1], NULL};
    return count;
}

/* For each item of `after`, the index in `before` of the record that it gets, or '-'. Only those
 * that `has_facts` marks with 'x' have a reason for a record. */
static const char *matches(job *job, const char *before, const char *has_facts, const char *after)
{
    arena *arena = job->arena;
    exact_item items[8];
    size_t count = parse_items(arena, before, items);
    for (size_t i = 0; i < count; i++)
        if (has_facts[i] == 'x')
            map_put_integer(arena, items[i].record = map_new(arena), "index", '0' + (int64_t)i);
    const node *records = exact_records(arena, arena, "for", items, count);

    count = parse_items(arena, after, items);
    exact_match(arena, records, "for", items, count);
    char *result = arena_zeroed(arena, count + 1, 1);
    for (size_t i = 0; i < count; i++)
        result[i] = (char)map_integer(items[i].record, "index", '-');
    return result;
}

static void a_record_follows_its_item(void **state)
{
    assert_string_equal(matches(*state, "a1 b2 c3", "xxx", "c3 d1 a9"), "2-0");
}

static void twins_are_told_apart_by_hash_and_then_by_order(void **state)
{
    assert_string_equal(matches(*state, "a1 a2", "xx", "a2 a1"), "10");
    assert_string_equal(matches(*state, "a1 a2", "xx", "a9 a1"), "10");
    assert_string_equal(matches(*state, "a1", "x", "a9 a1"), "-0");
    assert_string_equal(matches(*state, "a1 a2 a2", "xxx", "a2 a2 a1"), "120");
}

static void editing_an_identical_twin_leaves_the_other_its_record(void **state)
{
    assert_string_equal(matches(*state, "a1 a1", "xx", "a9 a1"), "01");
    assert_string_equal(matches(*state, "a1 a2", "xx", "a2 a2"), "01");
}

static void a_plain_twin_never_inherits(void **state)
{
    assert_string_equal(matches(*state, "a1 a2", "x-", "a2"), "-");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        JOB_TEST(a_record_follows_its_item),
        JOB_TEST(twins_are_told_apart_by_hash_and_then_by_order),
        JOB_TEST(editing_an_identical_twin_leaves_the_other_its_record),
        JOB_TEST(a_plain_twin_never_inherits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
