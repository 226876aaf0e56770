#include "base/hash.h"
#include "base/word_search.h"
#include "unit.h"

static void count_find(void *context, size_t index)
{
    ((int *)context)[index]++;
}

static char *random_text(arena *arena, uint64_t *seed, size_t size, const char *letters)
{
    char *text = NEW_ARRAY(arena, char, size + 1);
    for (size_t i = 0; i < size; i++) {
        *seed = hash_number(*seed, 1);
        text[i] = letters[*seed % strlen(letters)];
    }
    return text;
}

/* Returns how many words were found. */
static size_t compare_with_plain_search(arena *arena, uint64_t seed, size_t count, size_t longest,
                                        const char *letters)
{
    span *words = NEW_ARRAY(arena, span, count + 1);
    for (size_t i = 0; i < count; i++)
        words[i] = span_of_text(random_text(arena, &seed, i % (longest + 1), letters));
    /* Many different bytes leave room for few rows, so that the fallbacks are tried too. */
    uint8_t *rare = NEW_ARRAY(arena, uint8_t, 128);
    for (size_t i = 0; i < 128; i++)
        rare[i] = (uint8_t)(128 + i);
    words[count] = span_of(rare, 128);
    word_search *search = word_search_of(arena, words, count + 1);
    size_t total = 0;
    for (size_t size = 0; size < 300; size += 37) {
        const char *text = random_text(arena, &seed, size, letters);
        int *finds = NEW_ARRAY(arena, int, count + 1);
        word_search_run(search, span_of_text(text), count_find, finds);
        for (size_t i = 0; i < count; i++) {
            bool occurs = words[i].size && text_find_any_case(text, (const char *)words[i].data);
            assert_int_equal(finds[i], occurs);
            total += occurs;
        }
    }
    return total;
}

static void each_word_that_occurs_is_found_once(void **state)
{
    arena *arena = ((job *)*state)->arena;
    size_t total = 0;
    for (uint64_t seed = 1; seed <= 50; seed++)
        total += compare_with_plain_search(arena, seed, seed, 6, "abAB c");
    assert_true(total > 1000);
}

static void words_beyond_the_rows_are_found_too(void **state)
{
    assert_true(compare_with_plain_search(((job *)*state)->arena, 7, 4000, 18, "abB") > 1000);
}

static void no_words_find_nothing(void **state)
{
    int finds = 0;
    word_search_run(word_search_of(((job *)*state)->arena, NULL, 0), LITERAL("text"), count_find,
                    &finds);
    assert_int_equal(finds, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        JOB_TEST(each_word_that_occurs_is_found_once),
        JOB_TEST(words_beyond_the_rows_are_found_too),
        JOB_TEST(no_words_find_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
