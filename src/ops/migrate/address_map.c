#include "ops/migrate/address_map.h"

#include "base/unicode.h"

enum {
    LONGEST_ADDRESS = 320
};

typedef struct address_pair {
    const char *old, *replacement;
    bool matched;
} address_pair;

/* Any character beyond ASCII counts as part of a word, except in the blocks of spaces and
 * punctuation. */
static bool is_word_character(uint32_t c)
{
    if (c < 0x80)
        return ascii_is_letter((char)c) || ascii_is_digit((char)c) || c == '-' || c == '_';
    return c >= 0xC0 && !(c >= 0x2000 && c <= 0x206F) && !(c >= 0x3000 && c <= 0x303F) &&
           !(c >= 0xFF00 && c <= 0xFF20);
}

/* The end of the words, joined by single dots, that start at `start`. */
static size_t domain_end(span text, size_t start)
{
    size_t end = start;
    for (size_t at = start; at < text.size;) {
        size_t before = at;
        uint32_t c = utf8_next(text, &at);
        if (is_word_character(c))
            end = at;
        else if (c != '.' || before != end || end == start)
            break;
    }
    return end;
}

static bool is_domain(const char *text)
{
    return *text && domain_end(span_of_text(text), 0) == strlen(text);
}

static bool is_address(const char *text)
{
    const char *at = strchr(text, '@');
    return at && at != text && is_domain(at + 1) && !strpbrk(text, " \t<>,;:\"()");
}

static void add_pair(job *job, address_map *map, const char *given)
{
    arena *arena = job->arena;
    const char *first_at = strchr(given, '@');
    const char *sign = strchr(first_at && strchr(first_at, '=') ? first_at : given, '=');
    const char *old = sign ? arena_text(arena, span_of(given, (size_t)(sign - given))) : "";
    const char *replacement = sign ? sign + 1 : "";
    old += *old == '@';
    replacement += *replacement == '@';
    if (!(is_domain(old) && is_domain(replacement)) &&
        !(is_address(old) && is_address(replacement))) {
        job_error(job,
                  "--map takes two domains or two addresses, as in old.example=new.example, "
                  "not '%s'",
                  text_excerpt(arena, given));
        return;
    }
    void **place = lookup_place_text(&map->by_old, text_fold_case(arena, old));
    address_pair *pair = *place;
    if (pair && !text_equal_any_case(pair->replacement, replacement))
        job_error(job, "--map changes %s to both %s and %s; leave one out", old, pair->replacement,
                  replacement);
    if (pair)
        return;
    *place = pair = NEW(arena, address_pair);
    *pair = (address_pair){old, replacement, false};
    *PUSH(&map->pairs) = pair;
}

address_map address_map_read(job *job, const char *const *pairs, size_t count)
{
    address_map map = {lookup_in(job->arena), VECTOR_IN(job->arena)};
    for (size_t i = 0; i < count; i++)
        add_pair(job, &map, text_from_parsed(job->arena, span_of_text(pairs[i])));
    return map;
}

static address_pair *find_pair(const address_map *map, const char *start, size_t size)
{
    arena *arena = map->by_old.arena;
    if (size > LONGEST_ADDRESS)
        return NULL;
    return lookup_get_text(&map->by_old,
                           text_fold_case(arena, arena_text(arena, span_of(start, size))));
}

const char *address_map_apply(const address_map *map, const char *text)
{
    if (!map->by_old.count)
        return text;
    span whole = span_of_text(text);
    writer changed = writer_in(map->by_old.arena);
    size_t copied = 0;
    size_t local_part = 0; /* where the address would start, if an @ came next */
    for (size_t at = 0; at < whole.size;) {
        size_t end = domain_end(whole, at);
        if (end == at) {
            bool continues = at > local_part && strchr("@.+'&%#=", text[at]);
            utf8_next(whole, &at);
            local_part = continues ? local_part : at;
            continue;
        }
        bool ends_address = at > local_part && text[at - 1] == '@';
        address_pair *pair =
            ends_address ? find_pair(map, text + local_part, end - local_part) : NULL;
        size_t start = pair ? local_part : at;
        if (!pair && text[end] != '@')
            pair = find_pair(map, text + at, end - at);
        if (pair) {
            pair->matched = true;
            write_bytes(&changed, span_of(text + copied, start - copied));
            write_text(&changed, pair->replacement);
            copied = end;
        }
        local_part = pair || ends_address ? end : local_part;
        at = end;
    }
    if (!copied)
        return text;
    write_text(&changed, text + copied);
    return text_equal(writer_text(&changed), text) ? text : writer_text(&changed);
}

bool address_map_change(const address_map *map, node *value)
{
    bool changed = false;
    EACH (item, value)
        changed |= address_map_change(map, item);
    const char *text = node_is(value, NODE_TEXT) ? address_map_apply(map, value->text) : NULL;
    if (!text || text == value->text)
        return changed;
    node_set_text(value, text);
    return true;
}

void address_map_note_unused(job *job, const address_map *map)
{
    for (size_t i = 0; i < map->pairs.count; i++) {
        const address_pair *pair = map->pairs.items[i];
        if (!pair->matched)
            job_note(job, "--map found no %s; only a whole domain or address matches", pair->old);
    }
}
