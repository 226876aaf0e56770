/* An estimate of the room that the rules take on an Exchange server, which stores them in a form of
 * its own. */
#include "ops/check/checker.h"

enum {
    BYTES_PER_RULE = 450,
    BYTES_PER_PERSON = 450,
    BYTES_PER_LETTER = 2,
    SMALLEST_QUOTA_KB = 32
};

static size_t estimate_kb(const checker *check)
{
    size_t bytes = 0;
    EACH_RULE (rule, check->rules) {
        if (!rule->enabled)
            continue;
        bytes += BYTES_PER_RULE;
        for (int in = 0; in < SECTION_COUNT; in++)
            EACH_CLAUSE (clause, rule->in[in])
                EACH_TERM (term, clause)
                    bytes +=
                        term->person ? BYTES_PER_PERSON : BYTES_PER_LETTER * strlen(term->folded);
    }
    return (bytes + 1023) / 1024;
}

static void report_against_quota(checker *check, size_t size, const char *relation)
{
    found_in_file(
        check, arena_printf(check->arena,
                            "the rules that are on take an estimated %zu KB, %s the quota of %d KB",
                            size, relation, check->settings->quota_kb));
}

void check_over_quota(checker *check)
{
    size_t size = estimate_kb(check);
    if (check->settings->quota_kb && size > (size_t)check->settings->quota_kb)
        report_against_quota(check, size, "above");
}

void check_size_estimate(checker *check)
{
    size_t size = estimate_kb(check);
    size_t quota = (size_t)check->settings->quota_kb;
    if (quota && size <= quota)
        report_against_quota(check, size, "within");
    else if (!quota && size > SMALLEST_QUOTA_KB)
        found_in_file(check, arena_printf(check->arena,
                                          "the rules that are on take an estimated %zu KB, and "
                                          "Exchange allows from 32 to 256 KB",
                                          size));
}
