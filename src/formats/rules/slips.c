/* Words, people and categories that Outlook will not match as their author expects. */
#include "base/unicode.h"
#include "formats/rules/oddities.h"

enum {
    NO_BREAK_SPACE = 0xA0,
    SOFT_HYPHEN = 0xAD,
    NARROW_NO_BREAK_SPACE = 0x202F
};

/* The first character that cannot be seen, or told from a space; otherwise NOT_UTF8. */
static uint32_t first_invisible(const char *text)
{
    while (*text) {
        uint32_t c = *text >= ' ' && *text < '{' ? (uint32_t)*text++ : text_next(&text);
        if (is_hard_to_see(c) || c == SOFT_HYPHEN || c == NARROW_NO_BREAK_SPACE)
            return c;
    }
    return NOT_UTF8;
}

static const char *invisible_slip(arena *arena, const char *text)
{
    uint32_t c = first_invisible(text);
    if (c == NOT_UTF8)
        return NULL;
    if (c == '\n' || c == '\r')
        return "has a line break, which must then be in the mail too; write it on one line, "
               "without "
               "> or |";
    if (c == NO_BREAK_SPACE || c == NARROW_NO_BREAK_SPACE)
        return "has a no-break space, which does not match an ordinary one; retype its spaces";
    return arena_printf(arena, "has the invisible character U+%04X; retype it", (unsigned)c);
}

/* Stars in a row or between spaces, as in ***SPAM*** or 5 * 3, are taken to be meant. */
static bool has_wildcard(const char *text)
{
    for (const char *star = strchr(text, '*'); star; star = strchr(star + 1, '*')) {
        char before = (char)(star > text ? star[-1] : '\0');
        if (before != '*' && star[1] != '*' && !(before == ' ' && star[1] == ' '))
            return true;
    }
    return false;
}

/* Outlook's dialog shows a list as 'one' or 'two', and people copy that. */
static bool has_alternatives(const char *text)
{
    return strstr(text, " OR ") || strstr(text, "' or '") || strstr(text, "\" or \"");
}

static const char *word_slip(arena *arena, const element_kind *kind, const char *text)
{
    bool is_in_address = kind->reads & (MAIL_SENDER | MAIL_RECIPIENTS);
    if (!text[strspn(text, " ")])
        return "is empty or blank, which may match nearly all mail; fill it in, or delete it";
    const char *invisible = invisible_slip(arena, text);
    if (invisible)
        return invisible;
    if (is_in_address ? strpbrk(text, "*?") != NULL : has_wildcard(text))
        return "looks like a pattern, but Outlook has no wildcards and looks for that very "
               "character; delete it, as a word matches anywhere in the text";
    if (has_alternatives(text))
        return "is looked for as one phrase; give each word an item of the list";
    if (is_in_address && text_starts_any_case(text, "mailto:"))
        return "starts with a prefix that no address has; delete up to the colon";
    if (is_in_address && (*text == ' ' || text[strlen(text) - 1] == ' '))
        return "starts or ends with a space, which no address does; delete the space";
    if (is_in_address && strpbrk(text, "<>;,") && strchr(text, '@'))
        return "has more than an address in it, and only the address is searched; give each "
               "address an item of the list, without a name or brackets";
    return NULL;
}

static const char *person_slip(const char *text)
{
    const char *open = strrchr(text, '<');
    const char *address = open ? open : text;
    if (!strchr(address, '@') || !strpbrk(address, "*?"))
        return NULL;
    return "looks like a pattern, but Outlook has no wildcards; for a whole domain, use a "
           "condition "
           "on the words in an address";
}

static const char *category_slip(arena *arena, const char *text)
{
    /* The comma, and the Arabic, small and full-width semicolons. */
    static const char *const separators[] = {",", "\xD8\x9B", "\xEF\xB9\x94", "\xEF\xBC\x9B"};
    if (!text[strspn(text, " ")])
        return "is no name of a category; fill it in, or delete it";
    for (size_t i = 0; i < COUNT_OF(separators); i++)
        if (strstr(text, separators[i]))
            return "has a comma or semicolon, which no category's name may have; give each "
                   "category an item of the list";
    return invisible_slip(arena, text);
}

void warn_of_slips(job *job, const element_kind *kind, const node *term)
{
    value_type type = kind->items->type;
    const char *slip = type == VALUE_WORDS    ? word_slip(job->arena, kind, term->text)
                       : type == VALUE_PEOPLE ? person_slip(term->text)
                                              : category_slip(job->arena, term->text);
    if (slip)
        node_warning(job, term, "'%s' in `%s` %s", text_excerpt(job->arena, term->text),
                     kind->text.key, slip);
}
