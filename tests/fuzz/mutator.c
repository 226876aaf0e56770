/* Changes a text as a person would, by lines and values. Changed bytes alone seldom get past the
 * reader, and so would leave the encoders untried. */
#include "base/span.h"

#include <stdlib.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

// clang-format off
static const char *const awkward_values[] = {
    "", "0", "1", "2", "3", "-1", "255", "256", "65535", "65536", "2147483648", "4294967295",
    "9223372036854775807", "1e308", "true", "false", "null", "[]", "{}", "AAAA", "00", "FFFFFFFF",
    "97", "98", "2000", "2003", "932", " ", "a b ", "\xC3\xA9", "\xF0\x9F\x98\x80", "{U+0000}",
    "{U+D800}", "{U+000D}", "{U+FFFF}", "a@b.example", "1601-01-01", "9999-12-31T23:59:59Z", "]]>",
};
// clang-format on

typedef struct part {
    size_t start, end;
} part;

static size_t pick(uint64_t *state, size_t count)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % count;
}

static bool is_among(uint8_t c, const char *set)
{
    return c && strchr(set, c);
}

static part part_around(span text, size_t at, const char *separators)
{
    part found = {at, at};
    while (found.start && !is_among(text.data[found.start - 1], separators))
        found.start--;
    while (found.end < text.size && !is_among(text.data[found.end], separators))
        found.end++;
    return found;
}

static part pick_line(uint64_t *state, span text)
{
    part line = part_around(text, pick(state, text.size), "\n");
    line.end += line.end < text.size;
    return line;
}

/* Mostly a value: what stands before a colon or an equals sign, or in a tag, is a key. */
static part pick_value(uint64_t *state, span text)
{
    part value = {0};
    for (int tries = 0; tries < 8; tries++) {
        value = part_around(text, pick(state, text.size), "\n \",:=<>[]{}");
        span rest = span_from(text, value.end);
        if (value.start < value.end && !(rest.size && is_among(rest.data[0], ":=>")) &&
            !span_starts_with(rest, LITERAL("\":")))
            break;
    }
    return value;
}

static span text_of(span text, part which)
{
    return span_of(text.data + which.start, which.end - which.start);
}

static size_t replace(uint8_t *data, size_t size, size_t room, part old, span with)
{
    uint8_t copy[1024];
    size_t new_size = size - (old.end - old.start) + with.size;
    if (with.size > sizeof copy || new_size > room || !new_size)
        return size;
    memcpy(copy, with.data, with.size);
    memmove(data + old.start + with.size, data + old.end, size - old.end);
    memcpy(data + old.start, copy, with.size);
    return new_size;
}

static bool is_text_target(void)
{
    const char *target = getenv("FUZZ_TARGET");
    return target && (text_equal(target, "yaml") || text_equal(target, "xml") ||
                      text_equal(target, "json") || text_equal(target, "csv"));
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    if (!size || !is_text_target())
        return LLVMFuzzerMutate(data, size, room);
    uint64_t state = seed;
    span text = span_of(data, size);
    part line = pick_line(&state, text);
    part value = pick_value(&state, text);
    switch (pick(&state, 8)) {
    case 0:
    case 1:
        return replace(data, size, room, line, LITERAL(""));
    case 2:
        return replace(data, size, room, (part){line.end, line.end},
                       text_of(text, pick(&state, 2) ? line : pick_line(&state, text)));
    case 3:
        return replace(data, size, room, value, text_of(text, pick_value(&state, text)));
    case 4:
    case 5:
        return replace(data, size, room, value,
                       span_of_text(awkward_values[pick(&state, COUNT_OF(awkward_values))]));
    default:
        return LLVMFuzzerMutate(data, size, room);
    }
}
