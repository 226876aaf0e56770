#include "meaning/term_comparer.h"

enum {
    MOST_IN_SHORT_LIST = 8,
    LONGEST_SHORT_WORD = 255
};

static bool has_escape(const char *text)
{
    return strstr(text, "{U+") != NULL;
}

bool word_is_plain(const term *word)
{
    return !term_is_blank(word) && !has_escape(word->text);
}

/* Either may be NULL. */
static bool texts_are_same(const char *a, const char *b)
{
    if (!a || !b)
        return a == b;
    return has_escape(a) || has_escape(b) ? text_equal(a, b) : text_equal_any_case(a, b);
}

bool terms_are_same(const term *a, const term *b)
{
    if (!a->person || !b->person)
        return a->person == b->person && texts_are_same(a->text, b->text);
    /* A contact group has only a name, and two groups may share one. */
    if (!a->person->address && !a->person->exchange)
        return text_equal(a->text, b->text);
    return a->person->is_group == b->person->is_group &&
           texts_are_same(a->person->address, b->person->address) &&
           texts_are_same(a->person->exchange, b->person->exchange);
}

/* Returns the text that a word is looked for in, or NULL. Outlook knows a person from Exchange by
 * the Exchange name in some mail, and by the address in other mail. A group may stand for its
 * members. */
static const char *searched_text(const term *term)
{
    const char *text = term->text;
    if (term->person)
        text = term->person->exchange || term->person->is_group ? NULL : term->person->address;
    return text && !has_escape(text) ? text : NULL;
}

static bool is_long(const clause *list)
{
    if (list->term_count > MOST_IN_SHORT_LIST)
        return true;
    EACH_TERM (term, list)
        if (strlen(term->text) > LONGEST_SHORT_WORD)
            return true;
    return false;
}

static const lookup *set_of(term_comparer *comparer, const clause *list)
{
    arena *arena = comparer->sets.arena;
    uintptr_t address = (uintptr_t)list;
    span key = span_of(&address, sizeof address);
    lookup *set = lookup_get(&comparer->sets, key);
    if (set)
        return set;
    set = NEW(arena, lookup);
    *set = lookup_in(arena);
    EACH_TERM (term, list)
        *lookup_place_text(set, term->folded) = (void *)term;
    *lookup_place(&comparer->sets, arena_bytes(arena, key)) = set;
    return set;
}

static bool set_has(const lookup *set, const term *wanted)
{
    const term *own = lookup_get_text(set, wanted->folded);
    return own && terms_are_same(own, wanted);
}

static void add_words(term_comparer *comparer, lookup *seen, clause_list lists)
{
    EACH_CLAUSE (list, lists) {
        if (list->type != VALUE_WORDS || !is_long(list))
            continue;
        EACH_TERM (word, list)
            if (word_is_plain(word) &&
                lookup_add(seen, span_of_text(arena_lower(seen->arena, word->text))))
                *PUSH(&comparer->words) = word;
    }
}

/* One search for all the rules takes far less memory than one for each list. */
static void prepare_search(term_comparer *comparer)
{
    lookup seen = lookup_in(arena_child(comparer->sets.arena));
    for (size_t i = 0; i < comparer->rule_count; i++) {
        add_words(comparer, &seen, comparer->rules[i].in[SECTION_WHEN]);
        add_words(comparer, &seen, comparer->rules[i].in[SECTION_UNLESS]);
    }
    span *texts = NEW_ARRAY(seen.arena, span, comparer->words.count);
    for (size_t i = 0; i < comparer->words.count; i++)
        texts[i] = span_of_text(comparer->words.items[i]->text);
    comparer->search = word_search_of(comparer->sets.arena, texts, comparer->words.count);
    arena_free(seen.arena);
}

typedef struct set_search {
    const term *const *words;
    const lookup *set;
    bool is_found;
} set_search;

static void note_if_in_set(void *context, size_t index)
{
    set_search *search = context;
    search->is_found = search->is_found || set_has(search->set, search->words[index]);
}

static bool long_list_matches(term_comparer *comparer, const clause *list, const term *term,
                              const char *text)
{
    const lookup *set = set_of(comparer, list);
    if (set_has(set, term))
        return true;
    if (!text)
        return false;
    if (!comparer->search)
        prepare_search(comparer);
    set_search search = {comparer->words.items, set, false};
    word_search_run(comparer->search, span_of_text(text), note_if_in_set, &search);
    return search.is_found;
}

bool list_matches_term(term_comparer *comparer, const clause *list, const term *term)
{
    /* A rule looks for "@" to tell outsiders from colleagues, and the person may be either. */
    bool may_miss = term->person && (clause_has_term(list, "@") || clause_has_term(list, "."));
    const char *text = list->type == VALUE_WORDS && !may_miss ? searched_text(term) : NULL;
    if (is_long(list))
        return long_list_matches(comparer, list, term, text);
    EACH_TERM (own, list)
        if (terms_are_same(own, term) ||
            (text && text_find_any_case(text, own->text) && word_is_plain(own)))
            return true;
    return false;
}
