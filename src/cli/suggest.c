#include "cli/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum {
    MAX_LENGTH = 32,
    MIN_PREFIX = 3
};

static bool same_letter(char left, char right)
{
    return tolower((unsigned char)left) == tolower((unsigned char)right);
}

static size_t smaller(size_t left, size_t right)
{
    return left < right ? left : right;
}

/* Two swapped neighbours count as one edit, as that is the commonest slip. */
static size_t edit_distance(const char *word, size_t rows, const char *name, size_t columns)
{
    size_t cost[MAX_LENGTH + 1][MAX_LENGTH + 1] = {{0}};
    for (size_t j = 0; j <= columns; j++)
        cost[0][j] = j;
    for (size_t i = 1; i <= rows; i++) {
        cost[i][0] = i;
        for (size_t j = 1; j <= columns; j++) {
            size_t best = cost[i - 1][j - 1] + !same_letter(word[i - 1], name[j - 1]);
            best = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(word[i - 1], name[j - 2]) &&
                same_letter(word[i - 2], name[j - 1]))
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

suggestion suggestion_for(const char *word, size_t length)
{
    /* Dashes would make any two options look alike. */
    size_t dashes = smaller(strspn(word, "-"), length);
    length -= dashes;
    return (suggestion){.word = word + dashes, .length = length, .distance = length / 3 + 1};
}

void suggestion_consider(suggestion *nearest, const char *name)
{
    const char *letters = name + strspn(name, "-");
    size_t length = strlen(letters);
    if (nearest->length > MAX_LENGTH || length > MAX_LENGTH)
        return;
    size_t distance = edit_distance(nearest->word, nearest->length, letters, length);
    if (nearest->length >= MIN_PREFIX && strncmp(nearest->word, letters, nearest->length) == 0)
        distance = smaller(distance, 1);
    if (distance < nearest->distance) {
        nearest->name = name;
        nearest->distance = distance;
    }
}
