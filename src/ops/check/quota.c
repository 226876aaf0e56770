/* An estimate of the room that the rules take on an Exchange server, which stores them in a form of
 * its own. */
#include "ops/check/checker.h"

enum {
    BYTES_PER_RULE = 450,
    BYTES_PER_PERSON = 450,
    BYTES_PER_LETTER = 2,
    SMALLEST_QUOTA_KB = 32
};

static size_t estimate_kb(const checker *checker)
{
    size_t bytes = 0;
    EACH_RULE (rule, checker->rules) {
        if (!rule->enabled)
            continue;
        bytes += BYTES_PER_RULE;
        for (int section = 0; section < SECTION_COUNT; section++)
            EACH_CLAUSE (clause, rule->in[section])
                EACH_TERM (term, clause)
                    bytes +=
                        term->person ? BYTES_PER_PERSON : BYTES_PER_LETTER * strlen(term->folded);
    }
    return (bytes + 1023) / 1024;
}

static void report_against_quota(checker *checker, size_t size, const char *relation)
{
    found_in_file(
        checker,
        arena_printf(checker->arena,
                     "the rules that are on take an estimated %zu KB, %s the quota of %d KB", size,
                     relation, checker->settings->quota_kb));
}

void check_over_quota(checker *checker)
{
    size_t size = estimate_kb(checker);
    if (checker->settings->quota_kb && size > (size_t)checker->settings->quota_kb)
        report_against_quota(checker, size, "above");
}

void check_size_estimate(checker *checker)
{
    size_t size = estimate_kb(checker);
    size_t quota = (size_t)checker->settings->quota_kb;
    if (quota && size <= quota)
        report_against_quota(checker, size, "within");
    else if (!quota && size > SMALLEST_QUOTA_KB)
        found_in_file(checker, arena_printf(checker->arena,
                                            "the rules that are on take an estimated %zu KB, and "
                                            "Exchange allows from 32 to 256 KB",
                                            size));
}
