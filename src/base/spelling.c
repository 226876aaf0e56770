#include "base/spelling.h"

enum {
    LONGEST = 254
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

size_t edit_distance(const char *a, const char *b)
{
    size_t a_length = strlen(a);
    size_t b_length = strlen(b);
    if (a_length > LONGEST || b_length > LONGEST)
        return SIZE_MAX;
    uint8_t rows[3][LONGEST + 1];
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = (uint8_t)j;
    for (size_t i = 1; i <= a_length; i++) {
        uint8_t *row = rows[i % 3];
        const uint8_t *above = rows[(i - 1) % 3];
        row[0] = (uint8_t)i;
        for (size_t j = 1; j <= b_length; j++) {
            size_t change = ascii_lower(a[i - 1]) != ascii_lower(b[j - 1]);
            size_t best = least(above[j - 1] + change, least(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && ascii_lower(a[i - 1]) == ascii_lower(b[j - 2]) &&
                ascii_lower(a[i - 2]) == ascii_lower(b[j - 1]))
                best = least(best, rows[(i - 2) % 3][j - 2] + 1U);
            row[j] = (uint8_t)best;
        }
    }
    return rows[a_length % 3][b_length];
}

void guess_offer(guess *best, const char *candidate)
{
    size_t distance = edit_distance(best->typed, candidate);
    /* A candidate that starts with what was typed counts as close, so that "subject" suggests
     * "subject-contains". */
    if (strlen(best->typed) >= 4 && text_starts_any_case(candidate, best->typed))
        distance = least(distance, 2);
    if (distance < best->distance) {
        best->nearest = candidate;
        best->distance = distance;
    }
}

bool guess_is_close(const guess *best)
{
    return best->nearest && best->distance <= 1 + strlen(best->typed) / 3;
}

bool same_key_loosely(const char *typed, const char *key)
{
    for (;; typed++, key++) {
        typed += strspn(typed, "-_+ ");
        key += strspn(key, "-_+ ");
        if (ascii_lower(*typed) != ascii_lower(*key))
            return false;
        if (!*key)
            return true;
    }
}
