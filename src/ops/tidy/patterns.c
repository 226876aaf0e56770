/* The patterns of --drop. */
#include "base/unicode.h"
#include "mapi/recipient.h"
#include "ops/tidy/entry_steps.h"

/* Whether the pattern is for Exchange names. No other pattern is tried on those, since they all
 * have words such as "Administrative" in them. */
static bool is_for_exchange(const char *pattern)
{
    return *pattern == '/';
}

drop_pattern_vector drop_patterns_of(tidying *tidying)
{
    arena *arena = tidying->job->arena;
    drop_pattern_vector patterns = VECTOR_IN(arena);
    for (const char *const *given = tidying->patterns; given && *given; given++) {
        const char *text = text_from_parsed(arena, span_of_text(*given));
        if (!text[strspn(text, " @")])
            job_error(tidying->job,
                      "--drop takes an address, a domain or a pattern with *, not '%s'", text);
        bool is_domain = !strpbrk(text, "@*") && !is_for_exchange(text);
        const char *start = is_domain ? "*@" : *text == '@' ? "*" : "";
        const char *glob = text_fold_case(arena, arena_printf(arena, "%s%s", start, text));
        *PUSH(&patterns) = (drop_pattern){text, glob, false};
    }
    return patterns;
}

static bool glob_matches(const char *glob, const char *text)
{
    const char *after_star = NULL;
    const char *star_end = NULL; /* where the text that the last star stands for ends */
    while (*text) {
        if (*glob == '*') {
            after_star = ++glob;
            star_end = text;
        } else if (*glob == *text) {
            glob++;
            text++;
        } else if (after_star) {
            glob = after_star;
            text = ++star_end;
        } else {
            return false;
        }
    }
    return !glob[strspn(glob, "*")];
}

const char *smtp_address_of(const node *entry)
{
    const char *address = recipient_smtp_address(entry);
    if (address)
        return address;
    const char *name = map_text(entry, "name", NULL);
    return map_text(entry, "address", looks_like_address(name) ? name : NULL);
}

const drop_pattern *match_patterns(arena *scratch, drop_pattern_vector *patterns, const node *entry)
{
    const char *written = smtp_address_of(entry);
    const char *address = text_fold_case(scratch, written ? written : "");
    const char *exchange = text_fold_case(scratch, map_text(entry, "exchange", ""));
    const drop_pattern *first = NULL;
    for (size_t i = 0; i < patterns->count; i++) {
        drop_pattern *pattern = &patterns->items[i];
        /* A malformed address may have no @, and then looks like a domain. */
        if (!glob_matches(pattern->glob, is_for_exchange(pattern->glob) ? exchange : address) &&
            !text_equal_any_case(pattern->given, address))
            continue;
        pattern->has_matched = true;
        first = first ? first : pattern;
    }
    return first;
}
