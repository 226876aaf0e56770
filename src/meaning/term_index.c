#include "meaning/term_index.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "base/word_search.h"
#include "meaning/searched_text.h"

#include <stdlib.h>

/* The parts of a message that have words or people, the most telling first. */
static const struct mail_part {
    unsigned fact;
    const char *has_word, *has_person;
} parts[] = {
    {MAIL_SENDER, "is in the sender's address", "is the sender"},
    {MAIL_SUBJECT, "is in the subject"},
    {MAIL_RECIPIENTS, "is in a recipient's address", "is a recipient"},
    {MAIL_BODY, "is in the body"},
    {MAIL_HEADERS, "is in the headers"},
};

enum {
    PART_COUNT = COUNT_OF(parts)
};

static const char other_case[] = "it matches only if accented or non-Latin letters match in the "
                                 "other case, or a no-break space matches a space";
static const char other_route[] = "the address is the same, but Outlook compares Exchange names, "
                                  "and these are missing or differ";

/* What the index knows of one condition or exception. */
typedef struct slot {
    const mail_rule *key_of; /* the rule, if it cannot fire unless a term of this is found */
    /* What holds although no term is found, by whether the message is stored. */
    answer otherwise[2];
    answer found;
    uint64_t found_in; /* the number of the search that `found` is from */
} slot;

typedef struct term_use {
    slot *slot;
    const term *term;
    bool is_loose;         /* of a word: it is indexed in its loose form */
    struct term_use *next; /* of a person: the next use of the same address or Exchange name */
} term_use;

typedef struct part_index {
    VECTOR(span) words;
    VECTOR(term_use) uses; /* of each word */
    word_search *search;
    lookup people;
} part_index;

struct term_index {
    arena *arena;
    const rule_set *rules;
    slot **slots; /* of each rule: its conditions, then its exceptions */
    part_index parts[PART_COUNT];
    rule_vector unkeyed; /* the rules that are on and have no key */

    uint64_t searches;
    const mail_message *message;
    rule_vector keyed; /* the rules whose key was found */
};

static slot *slot_of(const term_index *index, const mail_rule *rule, const clause *condition)
{
    clause_list when = rule->in[SECTION_WHEN];
    slot *first = index->slots[rule->number - 1];
    for (const clause *own = when.first; own < when.end; own++, first++)
        if (own == condition)
            return first;
    return first + (condition - rule->in[SECTION_UNLESS].first);
}

static void add_word(term_index *index, part_index *part, slot *slot, const term *word)
{
    span exact = unescaped(index->arena, word->text);
    span loose = loose_form(index->arena, exact);
    *PUSH(&part->words) = exact;
    *PUSH(&part->uses) = (term_use){slot, word};
    if (loose.data) {
        *PUSH(&part->words) = loose;
        *PUSH(&part->uses) = (term_use){slot, word, true};
    }
}

static void add_person(term_index *index, part_index *part, term_use use, const char *key)
{
    if (!key)
        return;
    void **first = lookup_place_text(&part->people, text_fold_case(index->arena, key));
    use.next = *first;
    *first = memcpy(NEW(index->arena, term_use), &use, sizeof use);
}

/* Returns why the term may match a message that does not show it, or NULL. */
static const char *standing_doubt(const clause *condition, const term *term, bool is_stored)
{
    const rule_person *who = term->person;
    if (!who)
        return *term->text ? NULL : "what an empty word matches is not known";
    bool has_route = who->address || who->exchange;
    if (who->is_group && (condition->kind->reads & MAIL_SENDER || !has_route))
        return "the members of a group are not known";
    if (!has_route)
        return who->has_other_address ? NULL : "the rule has no address for a person";
    if (!who->address && !is_stored)
        return "the rule has only an Exchange name for a person, and the message has addresses";
    return NULL;
}

static void add_condition(term_index *index, slot *slot, const clause *condition)
{
    for (int is_stored = 0; is_stored < 2; is_stored++) {
        answer *otherwise = &slot->otherwise[is_stored];
        if (!condition->term_count)
            *otherwise = answer_of(TRUTH_UNSURE, "what an empty list matches is not known");
        EACH_TERM (term, condition) {
            const char *doubt = standing_doubt(condition, term, is_stored);
            if (doubt && !otherwise->holds)
                *otherwise = (answer){TRUTH_UNSURE, term, doubt};
            otherwise->doubtful_terms += doubt ? hash_text(0, term->folded) : 0;
        }
    }
    for (size_t i = 0; i < PART_COUNT; i++) {
        if (!(condition->kind->reads & parts[i].fact))
            continue;
        EACH_TERM (term, condition) {
            if (!term->person) {
                add_word(index, &index->parts[i], slot, term);
                continue;
            }
            add_person(index, &index->parts[i], (term_use){slot, term}, term->person->address);
            add_person(index, &index->parts[i], (term_use){slot, term}, term->person->exchange);
        }
    }
}

static void add_rule(term_index *index, const mail_rule *rule)
{
    clause_list when = rule->in[SECTION_WHEN];
    clause_list unless = rule->in[SECTION_UNLESS];
    size_t count = (size_t)((when.end - when.first) + (unless.end - unless.first));
    slot *next = index->slots[rule->number - 1] = NEW_ARRAY(index->arena, slot, count);
    slot *key = NULL;
    EACH_CLAUSE (condition, when) {
        slot *own = next++;
        if (condition->kind->test != TEST_TERMS)
            continue;
        add_condition(index, own, condition);
        if (!own->otherwise[false].holds && (!key || condition->kind->reads & MAIL_SENDER))
            key = own;
    }
    EACH_CLAUSE (exception, unless) {
        if (exception->kind->test == TEST_TERMS)
            add_condition(index, next, exception);
        next++;
    }
    if (rule->enabled && key)
        key->key_of = rule;
    else if (rule->enabled)
        *PUSH(&index->unkeyed) = rule;
}

term_index *term_index_of(arena *arena, const rule_set *rules)
{
    term_index *index = NEW(arena, term_index);
    *index = (term_index){arena, rules, NEW_ARRAY(arena, slot *, rules->count),
                          .unkeyed = VECTOR_IN(arena)};
    for (size_t i = 0; i < PART_COUNT; i++)
        index->parts[i] = (part_index){VECTOR_IN(arena), VECTOR_IN(arena), NULL, lookup_in(arena)};
    EACH_RULE (rule, rules)
        add_rule(index, rule);
    for (part_index *part = index->parts; part < index->parts + PART_COUNT; part++)
        if (part->words.count)
            part->search = word_search_of(arena, part->words.items, part->words.count);
    return index;
}

/* The search of one text or person. */
typedef struct probe {
    term_index *index;
    arena *scratch;
    size_t part;
    const char *doubt; /* why a find here is unsure, or NULL */
} probe;

static void record(term_index *index, const term_use *use, const char *found, const char *doubt)
{
    slot *slot = use->slot;
    answer next = {doubt ? TRUTH_UNSURE : TRUTH_YES, use->term, doubt ? doubt : found};
    bool is_first = slot->found_in != index->searches;
    if (is_first && slot->key_of)
        *PUSH(&index->keyed) = slot->key_of;
    if (is_first || next.holds > slot->found.holds)
        slot->found = next;
    slot->found.doubtful_terms += doubt ? hash_text(0, use->term->folded) : 0;
    slot->found_in = index->searches;
}

static void record_word(void *context, size_t word)
{
    const probe *probe = context;
    const term_use *use = &probe->index->parts[probe->part].uses.items[word];
    record(probe->index, use, parts[probe->part].has_word,
           probe->doubt || !use->is_loose ? probe->doubt : other_case);
}

static void search_text(void *context, span text, const char *doubt)
{
    probe probe = *(const struct probe *)context;
    word_search *search = probe.index->parts[probe.part].search;
    probe.doubt = doubt;
    word_search_run(search, text, record_word, &probe);
    probe.doubt = doubt ? doubt : other_case;
    word_search_run(search, loose_form(probe.scratch, text), record_word, &probe);
}

static const term_use *uses_of(const probe *probe, const char *key)
{
    const lookup *people = &probe->index->parts[probe->part].people;
    return key && people->count ? lookup_get_text(people, text_fold_case(probe->scratch, key))
                                : NULL;
}

static void search_person(void *context, const mail_person *who, const char *doubt)
{
    const probe *probe = context;
    const char *found = parts[probe->part].has_person;
    for (const term_use *use = uses_of(probe, who->exchange); use; use = use->next)
        record(probe->index, use, found, doubt);
    for (const term_use *use = uses_of(probe, who->address); use; use = use->next) {
        const rule_person *named = use->term->person;
        /* Exchange gives a message from the Internet the names that its directory has. */
        bool is_by_name = probe->index->message->is_stored && (named->exchange || who->exchange);
        const char *own = is_by_name                                          ? other_route
                          : text_equal_any_case(named->address, who->address) ? NULL
                                                                              : other_case;
        record(probe->index, use, found, doubt ? doubt : own);
    }
}

void term_index_search(term_index *index, arena *scratch, const mail_message *message)
{
    index->searches++;
    index->message = message;
    index->keyed = (rule_vector)VECTOR_IN(scratch);
    for (size_t i = 0; i < PART_COUNT; i++) {
        probe probe = {index, scratch, i};
        if (index->parts[i].search)
            each_searched_text(scratch, message, parts[i].fact, search_text, &probe);
        each_searched_person(message, parts[i].fact, search_person, &probe);
    }
}

answer term_index_answer(const term_index *index, const mail_rule *rule, const clause *condition)
{
    const slot *slot = slot_of(index, rule, condition);
    answer found = slot->found_in == index->searches ? slot->found : (answer){TRUTH_NO};
    if (found.holds == TRUTH_YES)
        return found;
    const char *gap = unread_part(index->message, condition->kind->reads);
    if (gap)
        return answer_of(TRUTH_UNSURE, gap);
    answer otherwise = slot->otherwise[index->message->is_stored];
    found.doubtful_terms += otherwise.doubtful_terms;
    return found.holds ? found : otherwise;
}

static int compare_rules(const void *left, const void *right)
{
    const mail_rule *const *a = left;
    const mail_rule *const *b = right;
    return (*a)->number < (*b)->number ? -1 : 1;
}

rule_vector term_index_candidates(const term_index *index, arena *scratch)
{
    rule_vector all = VECTOR_IN(scratch);
    if (unread_part(index->message, ~0U)) {
        EACH_RULE (rule, index->rules)
            if (rule->enabled)
                *PUSH(&all) = rule;
        return all;
    }
    const rule_vector *keyed = &index->keyed;
    const rule_vector *unkeyed = &index->unkeyed;
    if (keyed->count > 1)
        qsort((void *)keyed->items, keyed->count, sizeof(const mail_rule *), compare_rules);
    for (size_t k = 0, u = 0; k < keyed->count || u < unkeyed->count;) {
        bool is_keyed = u == unkeyed->count ||
                        (k < keyed->count && keyed->items[k]->number < unkeyed->items[u]->number);
        *PUSH(&all) = is_keyed ? keyed->items[k++] : unkeyed->items[u++];
    }
    return all;
}
