#include "meaning/rule_index.h"

enum {
    LONGEST_KEY = 48
};

typedef struct filed_rule {
    const mail_rule *rule;
    struct filed_rule *next;
} filed_rule;

typedef struct bucket {
    size_t uses; /* of the key in all rules' conditions */
    size_t count;
    filed_rule *first, *last;
} bucket;

struct rule_index {
    lookup by_key;
    bucket without_terms;
    size_t most_per_term;
    bool has_length[LONGEST_KEY + 1];
    /* Each rule has the number of the last search that tested it, so that none tests it twice. */
    size_t *last_search;
    size_t searches;
};

/* A long term is indexed by its end, since Exchange names all start alike. */
static span key_of(const term *term)
{
    span text = span_of_text(term->folded);
    return text.size > LONGEST_KEY ? span_from(text, text.size - LONGEST_KEY) : text;
}

static bucket *bucket_of(rule_index *index, const term *term)
{
    void **place = lookup_place(&index->by_key, key_of(term));
    if (!*place)
        *place = NEW(index->by_key.arena, bucket);
    return *place;
}

rule_index *rule_index_for(arena *arena, const rule_set *rules, size_t most_per_term)
{
    rule_index *index = NEW(arena, rule_index);
    index->by_key = lookup_in(arena);
    index->most_per_term = most_per_term;
    index->last_search = NEW_ARRAY(arena, size_t, rules->count);
    EACH_RULE (rule, rules)
        EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
            EACH_TERM (term, condition)
                bucket_of(index, term)->uses++;
    return index;
}

static void file_in(rule_index *index, bucket *place, const mail_rule *rule)
{
    if (place->count == index->most_per_term || (place->last && place->last->rule == rule))
        return;
    filed_rule *added = NEW(index->by_key.arena, filed_rule);
    added->rule = rule;
    *(place->last ? &place->last->next : &place->first) = added;
    place->last = added;
    place->count++;
}

void rule_index_add(rule_index *index, const mail_rule *rule)
{
    const clause *rarest = NULL;
    size_t fewest = SIZE_MAX;
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN]) {
        size_t uses = 0;
        EACH_TERM (term, condition)
            uses += bucket_of(index, term)->uses;
        if (uses && uses < fewest) {
            fewest = uses;
            rarest = condition;
        }
    }
    if (!rarest) {
        file_in(index, &index->without_terms, rule);
        return;
    }
    EACH_TERM (term, rarest) {
        index->has_length[key_of(term).size] = true;
        file_in(index, bucket_of(index, term), rule);
    }
}

static const mail_rule *search_bucket(rule_index *index, const bucket *place, rule_test *test,
                                      void *context)
{
    for (const filed_rule *next = place ? place->first : NULL; next; next = next->next) {
        size_t *last_search = &index->last_search[next->rule->number - 1];
        bool is_new = *last_search != index->searches;
        *last_search = index->searches;
        if (is_new && test(context, next->rule))
            return next->rule;
    }
    return NULL;
}

static const mail_rule *search_parts(rule_index *index, const term *term, rule_test *test,
                                     void *context)
{
    span text = span_of_text(term->folded);
    const mail_rule *found = NULL;
    for (size_t size = 1; size <= LONGEST_KEY; size++)
        for (size_t at = 0; index->has_length[size] && !found && at + size <= text.size; at++)
            found = search_bucket(index, lookup_get(&index->by_key, span_of(text.data + at, size)),
                                  test, context);
    return found;
}

const mail_rule *rule_index_find(rule_index *index, const term *term, rule_test *test,
                                 void *context)
{
    index->searches++;
    return term ? search_parts(index, term, test, context)
                : search_bucket(index, &index->without_terms, test, context);
}

const mail_rule *rule_index_find_wider(rule_index *index, const mail_rule *rule, rule_test *test,
                                       void *context)
{
    const mail_rule *found = rule_index_find(index, NULL, test, context);
    /* The terms of a list are alternatives, and a wider rule must take each, so looking up the
     * first is enough. */
    EACH_CLAUSE (condition, rule->in[SECTION_WHEN])
        if (!found && condition->term_count)
            found = search_parts(index, condition->terms, test, context);
    return found;
}
