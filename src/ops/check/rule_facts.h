/* Rules in the form in which the checks compare them. */
#ifndef OLTEXT_OPS_CHECK_RULE_FACTS_H
#define OLTEXT_OPS_CHECK_RULE_FACTS_H

#include "formats/rules/elements.h"
#include "formats/rules/rules.h"

typedef enum clause_type {
    CLAUSE_OTHER,
    CLAUSE_WORDS,     /* any of the terms, anywhere in a field */
    CLAUSE_PEOPLE,    /* any of the terms */
    CLAUSE_CATEGORIES /* all of the terms */
} clause_type;

/* A condition, exception or action. */
typedef struct clause {
    const node *element, *value;
    const element_kind *kind;
    clause_type type;
    const char **terms; /* in lower case, one for each item of `value` */
    size_t term_count;
    lookup term_set; /* filled for long lists only */
    uint64_t hash;   /* ignores the terms' order, case and repeats */
} clause;

typedef struct clause_list {
    clause *first, *end;
} clause_list;

// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define EACH_CLAUSE(name, list) for (const clause *name = (list).first; name < (list).end; name++)

typedef struct rule_facts rule_facts;
struct rule_facts {
    const node *source;
    const char *name;
    size_t number; /* from 1 */
    bool enabled;
    bool is_unread; /* some of it is `raw` or unknown */
    uint32_t applies_to;
    clause_list in[SECTION_COUNT];
    const clause *client_only; /* the first that a server cannot run */
    const rule_facts *repeats; /* the first rule that is the same, when both are on */
};

rule_facts *rule_facts_of(arena *arena, const binding_tables *tables, size_t *count);

static inline const char *clause_key(const clause *item)
{
    return item->kind->text.key;
}

static inline bool clause_is(const clause *item, const char *key)
{
    return text_equal(clause_key(item), key);
}

/* NULL when the list has none. */
const clause *clause_find(clause_list list, const char *key);
bool clause_has_term(const clause *item, const char *term);
/* Whether it is an action that passes the message on to people. */
bool clause_forwards(const clause *action);

/* Whether every message that meets `narrow` meets `wide`. False where that is not certain. */
bool clause_implies(const clause *narrow, const clause *wide);

#endif
