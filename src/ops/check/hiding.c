/* Finds the rules that intruders set up, so that the owner of a mailbox does not see the answers to
 * their fraud or the warnings about it. Each sign alone is common in honest rules, so they are
 * weighed together. */
#include "base/unicode.h"
#include "meaning/folder_names.h"
#include "ops/check/checker.h"

enum {
    /* Where the mail goes. */
    ORDINARY_FOLDER = -2,
    ARCHIVE = 0,
    BIN = 1,
    UNWATCHED_FOLDER = 2,
    NOWHERE_AT_ALL = 2,
    FOLDER_OF_FEEDS = 4,
    /* The other signs. */
    WEAK_SIGN = 1,
    STRONG_SIGN = 2,
    BLANK_NAME = 3,
    ENOUGH = 3
};

// clang-format off
/* These count as whole words inside a phrase, also with an "s" at the end. */
static const char *const watched_words[] = {
    "invoice", "payment", "remittance", "payroll", "iban", "direct deposit", "wire transfer",
    "bank account", "bank detail", "bank transfer", "banking detail", "routing number",
    "account number", "gift card", "password", "hacked", "phish", "phishing", "compromised",
    "suspicious", "fraud", "scam", "malware", "security alert", "unusual sign-in",
    "verification code", "do not open", "rechnung", "zahlung", "bankverbindung", "passwort",
    "gehackt", "facture", "paiement", "virement", "mot de passe", "factura", "contraseña",
    "fattura", "bonifico", "factuur", "wachtwoord", "faktura"};
/* These are part of many harmless phrases, and count only when they stand alone. */
static const char *const watched_alone[] = {"ach", "bank", "hack", "swift", "wire"};
// clang-format on

static bool has_whole_word(const char *text, const char *word)
{
    for (const char *at = strstr(text, word); at; at = strstr(at + 1, word)) {
        const char *end = at + strlen(word);
        if ((at == text || !ascii_is_letter(at[-1])) && !ascii_is_letter(end[*end == 's']))
            return true;
    }
    return false;
}

static bool is_watched(const char *folded)
{
    /* Mail gateways put tags such as [PHISHING] into the subject, for rules to act on. */
    if (*folded == '[' || *folded == '*')
        return false;
    for (size_t i = 0; i < COUNT_OF(watched_words); i++)
        if (has_whole_word(folded, watched_words[i]))
            return true;
    for (size_t i = 0; i < COUNT_OF(watched_alone); i++)
        if (text_equal(folded, watched_alone[i]))
            return true;
    return false;
}

static const term *first_watched_word(const mail_rule *rule)
{
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
        if (condition->kind->reads & (MAIL_SUBJECT | MAIL_BODY))
            EACH_TERM (word, condition)
                if (is_watched(word->folded))
                    return word;
    return NULL;
}

/* Whether it has only spaces, ASCII punctuation and characters that cannot be seen. */
static bool says_nothing(const char *name)
{
    enum {
        ELLIPSIS = 0x2026
    };
    while (*name) {
        uint32_t c = text_next(&name);
        if (c < 0x80 ? ascii_is_letter((char)c) || ascii_is_digit((char)c)
                     : !is_hard_to_see(c) && c != ELLIPSIS)
            return false;
    }
    return true;
}

static int weight_of_name(const char *name)
{
    if (says_nothing(name))
        return BLANK_NAME;
    bool is_one_letter = ascii_is_letter(*name) && !name[strspn(name, (char[]){*name, '\0'})];
    return is_one_letter ? WEAK_SIGN : 0;
}

static int weight_of_place(folder_names *names, const mail_rule *rule, const clause *action)
{
    if (action->kind->traits & DELETES_MAIL)
        return action->kind->traits & ERASES_MAIL ? NOWHERE_AT_ALL : BIN;
    if (says_nothing(action->bound->name))
        return UNWATCHED_FOLDER;
    switch (folder_role_of(names, span_of_text(action->bound->name), action->bound->id)) {
    case FOLDER_BIN:
        return BIN;
    case FOLDER_ARCHIVE:
        return ARCHIVE;
    case FOLDER_NOT_FOR_MAIL:
        if (rule->reads & MAIL_FEED)
            return ORDINARY_FOLDER;
        return text_find_any_case(action->bound->name, "RSS") ? FOLDER_OF_FEEDS : UNWATCHED_FOLDER;
    case FOLDER_ORDINARY:
        break;
    }
    return ORDINARY_FOLDER;
}

static void report(checker *checker, const mail_rule *rule, const clause *action, const term *word)
{
    arena *arena = checker->arena;
    writer text = writer_in(arena);
    write_printf(&text, "it hides mail as an intruder's rule would: it %s mail",
                 action->kind->traits & DELETES_MAIL ? "deletes" : "moves");
    if (word)
        write_printf(&text, " about '%s'", text_excerpt(arena, word->text));
    if (action->kind->traits & FILES_MAIL)
        write_printf(&text, " to '%s'", text_excerpt(arena, action->bound->name));
    if (rule->changes & MAIL_READ_STATE)
        write_text(&text, " and marks it as read");
    if (weight_of_name(rule->name))
        write_text(&text, ", and its name says nothing");
    found_in_rule(checker, rule, rule->at, writer_text(&text));
}

static void judge_rule(checker *checker, folder_names *names, const mail_rule *rule)
{
    const term *word = first_watched_word(rule);
    bool moves_all = clause_list_is_empty(rule->in[SECTION_WHEN]) && rule->traits & FILES_MAIL;
    /* Receipts and reminders from one sender have such words too. */
    int of_word = clause_reading(rule->in[SECTION_WHEN], MAIL_SENDER) ? WEAK_SIGN : STRONG_SIGN;
    int signs = weight_of_name(rule->name) + (word ? of_word : 0) +
                (rule->changes & MAIL_READ_STATE ? WEAK_SIGN : 0) + (moves_all ? WEAK_SIGN : 0);
    EACH_CLAUSE (action, rule->in[SECTION_THEN]) {
        if (action->kind->traits & DISPOSES_OF_MAIL &&
            signs + weight_of_place(names, rule, action) >= ENOUGH) {
            report(checker, rule, action, word);
            return;
        }
    }
}

void check_hides_mail(checker *checker)
{
    folder_names names = folder_names_in(checker->arena);
    EACH_RULE (rule, checker->rules)
        if (rule->traits & DISPOSES_OF_MAIL)
            judge_rule(checker, &names, rule);
}
