#include "formats/autocomplete/csv_addresses.h"

#include "base/csv.h"
#include "base/unicode.h"
#include "mapi/recipient.h"

#define BLANKS " \t\r\n"

/* This is stricter than looks_like_address, which lets a SIP address, a URL or a fax number pass.
 */
static bool is_address(const char *text)
{
    if (!looks_like_address(text) || strpbrk(text, ":()\\|"))
        return false;
    const char *domain = strchr(text, '@') + 1;
    for (const char *c = domain; *c; c++)
        if (!ascii_is_letter(*c) && !ascii_is_digit(*c) && !strchr(".-_", *c) && !(*c & 0x80) &&
            (*domain != '[' || !strchr("[]", *c)))
            return false;
    bool is_pattern = text_starts_any_case(text, "*@");
    bool is_link = text_starts_any_case(text, "www.") && strchr(text, '/');
    if (is_pattern || is_link || strstr(domain, "..") || text_ends_any_case(domain, "."))
        return false;
    return *domain != '.' && (!strchr(text, '"') || (*text == '"' && domain[-2] == '"'));
}

static const char *trimmed_copy(arena *arena, const char *start, const char *end)
{
    return arena_text(arena, csv_trimmed(span_of(start, (size_t)(end - start))));
}

static const char *without_quotes(arena *arena, const char *text, const char *quotes)
{
    size_t size = strlen(text);
    bool is_quoted = size >= 2 && strchr(quotes, *text) && text[size - 1] == *text;
    return is_quoted ? trimmed_copy(arena, text + 1, text + size - 1) : text;
}

/* Returns the address without quotes or a prefix, or NULL if the text is none. */
static const char *bare_address(arena *arena, const char *text)
{
    text = without_quotes(arena, text, "'\"");
    if (text_starts_any_case(text, "mailto:") || text_starts_any_case(text, "smtp:"))
        text = strchr(text, ':') + 1;
    text += strspn(text, " ");
    return is_address(text) ? text : NULL;
}

/* Splits "before <inside>" or "before (inside)", and returns the inside or NULL. */
static const char *in_last_brackets(arena *arena, const char *text, const char **before)
{
    const char *end = text + strlen(text);
    if (end == text || !strchr(">)", end[-1]))
        return NULL;
    const char *open = strrchr(text, end[-1] == '>' ? '<' : '(');
    if (!open)
        return NULL;
    *before = trimmed_copy(arena, text, open);
    return trimmed_copy(arena, open + 1, end - 1);
}

const char *address_in_brackets(arena *arena, const char *text, const char **name)
{
    const char *before;
    const char *inside = in_last_brackets(arena, text, &before);
    const char *address = inside ? bare_address(arena, inside) : NULL;
    if (address)
        *name = without_quotes(arena, before, "\"");
    return address;
}

const char *exchange_name_in_cell(const char *text)
{
    text += strspn(text, " ");
    text += text_starts_any_case(text, "ex:") ? strlen("ex:") : 0;
    return text_starts_any_case(text, "/o=") ? text : NULL;
}

static const char *next_word(arena *arena, const char **text, const char *separators)
{
    const char *start = *text + strspn(*text, separators);
    *text = start + strcspn(start, separators);
    return *start ? trimmed_copy(arena, start, *text) : NULL;
}

const char *next_mentioned_address(arena *arena, const char **text)
{
    for (const char *word; (word = next_word(arena, text, BLANKS ",;:<>()[]{}\"|!?"));) {
        size_t size = strlen(word);
        while (size && word[size - 1] == '.')
            size--;
        const char *address =
            strchr(word, '@') ? bare_address(arena, trimmed_copy(arena, word, word + size)) : NULL;
        if (address)
            return address;
    }
    return NULL;
}

/* Reads one address with its name, or several that only blanks separate. */
static bool read_item(arena *arena, const char *text, cell_addresses *cell)
{
    named_address item = {bare_address(arena, text), ""};
    if (!item.address)
        item.address = address_in_brackets(arena, text, &item.name);
    /* A name that holds yet another address is a list without separators. */
    if (strchr(item.name, '@') && strpbrk(item.name, "<>"))
        return false;
    const char *before;
    const char *comment = item.address ? NULL : in_last_brackets(arena, text, &before);
    if (comment && !strchr(comment, '@'))
        item = (named_address){bare_address(arena, before), comment};
    if (item.address) {
        *PUSH(&cell->found) = item;
        return true;
    }
    for (const char *word; (word = next_word(arena, &text, BLANKS));) {
        const char *address = bare_address(arena, word);
        if (!address)
            return false;
        *PUSH(&cell->found) = (named_address){address, ""};
    }
    return true;
}

/* A comma separates only after an address, as it also stands in "Lee, Sam <sam@x>". If one item is
 * wrong, none is taken: the comma in sam@x,example is a slip. */
static void read_part(arena *arena, const char *text, cell_addresses *cell)
{
    size_t before = cell->found.count;
    for (const char *start = text; *start;) {
        const char *end = start;
        for (bool has_at = false, is_quoted = false; *end && (*end != ',' || !has_at || is_quoted);
             end++) {
            has_at |= *end == '@';
            is_quoted ^= *end == '"';
        }
        if (!read_item(arena, trimmed_copy(arena, start, end), cell)) {
            cell->found.count = before;
            cell->rejected = cell->rejected ? cell->rejected : text;
            return;
        }
        start = end + (*end != '\0');
    }
}

/* Google Contacts joins the values of a cell with " ::: ". */
static void read_list(arena *arena, const char *text, cell_addresses *cell)
{
    while (*text) {
        const char *end = text;
        for (bool is_quoted = false;
             *end && (is_quoted || (!strchr(";\r\n", *end) && !text_starts_any_case(end, ":::")));
             end++)
            is_quoted ^= *end == '"';
        read_part(arena, trimmed_copy(arena, text, end), cell);
        text = end + (*end == ':' ? strlen(":::") : *end != '\0');
    }
}

static bool has_other_type(const char *word)
{
    static const char *const types[] = {"sip:", "spo:", "eum:", "x400:", "x500:"};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (text_starts_any_case(word, types[i]))
            return true;
    return false;
}

/* Exchange lists every address of a recipient with its type. SMTP in capitals marks the primary
 * one, and the other SMTP addresses are aliases of the same mailbox. */
static void read_typed_list(arena *arena, const char *text, cell_addresses *cell)
{
    const char *whole = text;
    bool has_primary = strstr(text, "SMTP:") != NULL;
    bool in_other_type = false; /* X.400 and X.500 addresses have separators inside */
    for (const char *word; (word = next_word(arena, &text, BLANKS ",;|{}"));) {
        const char *address = bare_address(arena, word);
        bool is_smtp = text_starts_any_case(word, "smtp:");
        in_other_type = has_other_type(word) || (in_other_type && !is_smtp);
        if (address && has_primary && strncmp(word, "smtp:", strlen("smtp:")) == 0)
            cell->alias_count++;
        else if (address)
            *PUSH(&cell->found) = (named_address){address, ""};
        else if (!in_other_type && !text_equal_any_case(word, "smtp:"))
            cell->rejected = whole;
    }
    if (cell->rejected || !cell->found.count)
        *cell = (cell_addresses){.rejected = whole};
}

cell_addresses addresses_in_cell(arena *arena, const char *text)
{
    cell_addresses cell = {VECTOR_IN(arena)};
    const char *start = text + strspn(text, " {");
    const char *at = strchr(text, '@');
    named_address only = {0};
    if (text_starts_any_case(start, "smtp:") || has_other_type(start))
        read_typed_list(arena, text, &cell);
    else if (at && !strchr(at + 1, '@') &&
             (only.address = address_in_brackets(arena, text, &only.name)))
        *PUSH(&cell.found) = only;
    else
        read_list(arena, text, &cell);
    return cell;
}

bool is_address_cell(arena *arena, const char *text)
{
    if (!strchr(text, '@'))
        return false;
    cell_addresses cell = addresses_in_cell(arena, text);
    return cell.found.count && !cell.rejected;
}
