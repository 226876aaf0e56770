/* The checks of the words, people and categories in a rule's lists. */
#include "base/unicode.h"
#include "meaning/coverage.h"
#include "meaning/term_comparer.h"
#include "ops/check/checker.h"

typedef void list_check(checker *checker, const mail_rule *rule, const clause *list);

static void check_each_list(checker *checker, list_check *check)
{
    EACH_RULE (rule, checker->rules)
        for (int section = 0; section < SECTION_COUNT; section++)
            EACH_CLAUSE (list, rule->in[section])
                if (list->term_count > 1)
                    check(checker, rule, list);
}

static void find_repeated_terms(checker *checker, const mail_rule *rule, const clause *list)
{
    lookup seen = lookup_in(checker->arena);
    EACH_TERM (term, list) {
        /* That Outlook ignores the case of other letters than A to Z is not certain. */
        const char *key = term->person ? term->folded : arena_lower(checker->arena, term->text);
        if (!lookup_add(&seen, span_of_text(key)))
            found_in_rule(checker, rule, term->at,
                          arena_printf(checker->arena, "`%s` repeats '%s'", clause_key(list),
                                       text_excerpt(checker->arena, term->text)));
    }
}

void check_duplicate_word(checker *checker)
{
    check_each_list(checker, find_repeated_terms);
}

static void find_covered_words(checker *checker, const mail_rule *rule, const clause *list)
{
    if (list->type != VALUE_WORDS)
        return;
    arena *arena = checker->arena;
    const term **covers = covering_terms(arena, list);
    EACH_TERM (word, list) {
        const term *cover = covers[word - list->terms];
        if (cover && !terms_are_same(cover, word))
            found_in_rule(checker, rule, word->at,
                          arena_printf(arena,
                                       "'%s' adds nothing to `%s`, since '%s' is a part of it",
                                       text_excerpt(arena, word->text), clause_key(list),
                                       text_excerpt(arena, cover->text)));
    }
}

void check_covered_word(checker *checker)
{
    check_each_list(checker, find_covered_words);
}

/* What nearly every message has in each of its parts, in lower case and with | between the items. A
 * word that is inside an item matches nearly all mail. */
static const struct {
    unsigned facts;
    const char *name, *items;
} usual_parts[] = {
    {MAIL_BODY, "body",
     "a|b|c|d|e|f|g|h|i|k|l|m|n|o|p|r|s|t|u|v|w|y|. |, | the | and | to | you|ing |re|er|on|at|en|"
     "es|or|is|it|ed|te|st|ar|al|se|le|me|de"},
    {MAIL_SUBJECT, "subject", "a|e|i|n|o|r|s|t"},
    {MAIL_HEADERS, "message's headers",
     "received: from |to: |from: |subject: |date: |message-id: <|content-type: |mime-version: 1.0|"
     "return-path: |smtp|@|.com|>"},
    /* Outlook searches the address with its type in front. */
    {MAIL_SENDER | MAIL_RECIPIENTS, "address", "smtp:|@|.|a|c|e|i|n|o|r"},
};

/* Returns the name of the part in which the word nearly always is, or NULL. */
static const char *usual_part_with(const clause *condition, const term *word)
{
    for (size_t i = 0; i < COUNT_OF(usual_parts); i++) {
        unsigned facts = usual_parts[i].facts;
        bool has_spaces = !(facts & MAIL_SENDER);
        if (condition->kind->reads & facts && !strchr(word->folded, '|') &&
            (strstr(usual_parts[i].items, word->folded) ||
             (has_spaces && text_equal(word->folded, " "))))
            return usual_parts[i].name;
    }
    return NULL;
}

static const term *first_broad_word(const clause *condition)
{
    if (condition->type == VALUE_WORDS)
        EACH_TERM (word, condition)
            if (usual_part_with(condition, word))
                return word;
    return NULL;
}

/* Whether the rule moves, deletes or forwards mail, and no other condition holds it back. */
static bool does_harm(const mail_rule *rule)
{
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN]) {
        const term *word = first_broad_word(condition);
        if (!word && condition->kind->reads != MAIL_COMPUTER)
            return false;
        /* People file mail from outside by this word, since an Exchange name has no @. */
        if (word && text_equal(word->text, "@") && !(rule->traits & (DELETES_MAIL | SENDS_MAIL)))
            return false;
    }
    return rule->traits & (DISPOSES_OF_MAIL | FORWARDS_MAIL);
}

static void find_broad_words(checker *checker, const mail_rule *rule, section section)
{
    arena *arena = checker->arena;
    bool is_minor = section == SECTION_UNLESS || !does_harm(rule);
    EACH_CLAUSE (condition, rule->in[section]) {
        const term *word = first_broad_word(condition);
        if (!word)
            continue;
        const char *place =
            arena_printf(arena, "%s`%s`", section == SECTION_UNLESS ? "the exception " : "",
                         clause_key(condition));
        finding *found = found_in_rule(
            checker, rule, word->at,
            *word->text
                ? arena_printf(arena, "'%s' is in nearly every %s, so %s matches nearly all mail",
                               word->text, usual_part_with(condition, word), place)
                : arena_printf(arena, "%s has an empty word, which may match all mail", place));
        if (is_minor)
            make_minor(found);
    }
}

void check_broad_word(checker *checker)
{
    EACH_RULE (rule, checker->rules) {
        if (rule->is_unread)
            continue;
        find_broad_words(checker, rule, SECTION_WHEN);
        find_broad_words(checker, rule, SECTION_UNLESS);
    }
}

static void find_exchange_person(checker *checker, const mail_rule *rule, const clause *list)
{
    EACH_TERM (term, list) {
        if (!term->person || term->person->address || !term->person->exchange)
            continue;
        bool is_recipient = list->kind->traits & SENDS_MAIL;
        found_in_rule(checker, rule, term->at,
                      arena_printf(checker->arena,
                                   "'%s' in `%s` has only an Exchange name, which %s after a move "
                                   "to another organisation",
                                   text_excerpt(checker->arena, term->text), clause_key(list),
                                   is_recipient ? "bounces" : "matches no mail"));
    }
}

void check_exchange_person(checker *checker)
{
    EACH_RULE (rule, checker->rules)
        for (int section = 0; section < SECTION_COUNT; section++)
            EACH_CLAUSE (list, rule->in[section])
                find_exchange_person(checker, rule, list);
}
