/* The checks of an autocomplete list. The one for typos is in typos.c. */
#include "base/unicode.h"
#include "ops/check/checker.h"
#include "ops/items/item_kind.h"

static const char *address_of(const node *entry)
{
    const char *address = map_text(entry, "address", "");
    return *address ? address : NULL;
}

void check_duplicate_entry(checker *checker)
{
    lookup seen = lookup_in(checker->arena);
    size_t number = 0;
    EACH (entry, map_get(checker->document, "entries")) {
        number++;
        const char *address = address_of(entry);
        if (!address)
            address = map_text(entry, "exchange", NULL);
        if (!address)
            continue;
        void **place = lookup_place_text(&seen, text_fold_case(checker->arena, address));
        size_t *first = *place;
        if (first) {
            found_in_entry(checker, number, entry,
                           arena_printf(checker->arena, "entry %zu has the same address", *first));
        } else {
            *place = first = NEW(checker->arena, size_t);
            *first = number;
        }
    }
}

static bool has_stray_character(const char *text, const char *end)
{
    for (span rest = span_of(text, (size_t)(end - text)); rest.size;) {
        size_t at = 0;
        uint32_t c = utf8_next(rest, &at);
        if (is_hard_to_see(c) || (c < 0x80 && strchr(" ,;:<>()[]\\\"@", (int)c)))
            return true;
        rest = span_from(rest, at);
    }
    return false;
}

/* Returns what is wrong with the address, or NULL. */
static const char *fault_of(const char *address)
{
    const char *sign = strrchr(address, '@');
    if (!sign || sign == address || !sign[1])
        return "the address is not of the form name@domain";
    const char *end = sign + strlen(sign);
    bool is_quoted = sign - address > 1 && *address == '"' && sign[-1] == '"';
    bool is_literal = sign[1] == '[' && end[-1] == ']';
    if ((!is_quoted && has_stray_character(address, sign)) ||
        (!is_literal && (has_stray_character(sign + 1, end) || strpbrk(sign, "'/!?#&*=+"))))
        return "the address has a space or a stray character";
    if (*address == '.' || sign[-1] == '.' || sign[1] == '.' || end[-1] == '.' ||
        strstr(is_quoted ? sign : address, ".."))
        return "the address has a misplaced dot";
    return is_literal || strchr(sign, '.') ? NULL : "the address's domain has no dot";
}

void check_malformed_entry(checker *checker)
{
    size_t number = 0;
    EACH (entry, map_get(checker->document, "entries")) {
        number++;
        if (map_get(entry, "exchange") || map_get(entry, "other-address"))
            continue;
        const char *address = address_of(entry);
        /* A contact group has no address, only an id among its properties. */
        const char *fault = address                        ? fault_of(address)
                            : map_get(entry, "properties") ? NULL
                                                           : "it has no address";
        if (fault)
            found_in_entry(checker, number, entry, fault);
    }
}

/* Exchange wraps an address of another type as "IMCEA", the type, a hyphen and the rest, when it
 * cannot find the person in its directory. */
static bool is_wrapped(const char *address)
{
    static const char mark[] = "IMCEA";
    static const char *const types[] = {"EX-",     "X400-",    "X500-",  "SMTP-",
                                        "MAILTO-", "FAX-",     "NOTES-", "GWISE-",
                                        "CCMAIL-", "INVALID-", "SIP-"};
    if (!text_starts_any_case(address, mark))
        return false;
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (text_starts_any_case(address + strlen(mark), types[i]))
            return true;
    return false;
}

void check_imcea_address(checker *checker)
{
    size_t number = 0;
    EACH (entry, map_get(checker->document, "entries")) {
        number++;
        if (is_wrapped(map_text(entry, "address", "")))
            found_in_entry(checker, number, entry,
                           "Exchange made up this address for a person whom it could not find, and "
                           "mail to it is likely to bounce");
    }
}

/* A name such as `"Al" and "Bo"` starts and ends with a quote, but is not inside one pair. */
static bool is_in_quotes(const char *name)
{
    size_t size = strlen(name);
    return size > 2 && strchr("'\"", *name) && name[size - 1] == *name &&
           !strstr(name + 1, (char[]){*name, ' ', '\0'});
}

void check_quoted_name(checker *checker)
{
    size_t number = 0;
    EACH (entry, map_get(checker->document, "entries")) {
        number++;
        const char *name = map_text(entry, "name", "");
        if (is_in_quotes(name))
            found_in_entry(checker, number, entry,
                           arena_printf(checker->arena, "the name has quotes around it: %s",
                                        text_excerpt(checker->arena, name)));
    }
}

void check_too_many_entries(checker *checker)
{
    const char *excess =
        entry_items.judge_count(checker->arena, node_count(map_get(checker->document, "entries")));
    if (excess)
        found_in_file(checker, excess);
}

void check_exchange_only(checker *checker)
{
    size_t number = 0;
    EACH (entry, map_get(checker->document, "entries")) {
        number++;
        if (map_get(entry, "exchange") && !address_of(entry))
            found_in_entry(
                checker, number, entry,
                arena_printf(checker->arena,
                             "'%s' has only an Exchange name, which bounces after a move",
                             text_excerpt(checker->arena, map_text(entry, "name", "it"))));
    }
}

void check_exchange_entries(checker *checker)
{
    size_t count = 0;
    EACH (entry, map_get(checker->document, "entries"))
        count += map_get(entry, "exchange") && address_of(entry);
    if (count)
        found_in_file(checker,
                      arena_printf(checker->arena,
                                   "%zu %s an Exchange name as well as an address, and may "
                                   "bounce in another organisation",
                                   count, count == 1 ? "entry has" : "entries have"));
}
