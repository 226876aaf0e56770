/* One condition, exception or action of a rule, with its value typed and resolved. */
#ifndef OLTEXT_MEANING_CLAUSE_H
#define OLTEXT_MEANING_CLAUSE_H

#include "formats/rules/elements.h"
#include "meaning/directory.h"

/* A word, a person or a category in a clause's list. */
typedef struct term {
    const char *text; /* as the rule has it */
    /* What Outlook compares, in lower case: the word or category, or the person's route. */
    const char *folded;
    const rule_person *person; /* NULL unless it is one */
    position at;
} term;

typedef struct clause {
    const element_kind *kind;
    position at;
    /* The type says which member of the union is set. The tests of VALUE_FORM_PROPERTIES are not
     * modelled, and count only in `hash`. */
    value_type type;
    union {
        int64_t number;
        const char *text;
        const bound_item *bound;
        struct {
            int64_t min, max; /* 0 and INT64_MAX where the text gives none */
        } range;
        struct {
            const char *after, *before; /* ISO 8601 in local time, or NULL */
        } dates;
        struct {
            const char *const *classes;
            size_t count;
        } forms;
    };
    const node *value; /* as the text has it, for showing; NULL if there is none */
    bool completes;    /* an action that marks the message's flag as complete */
    const term *terms; /* of words, people and categories; otherwise NULL */
    size_t term_count;
    const lookup *term_set; /* by `folded`; only a long list has one */
    /* The hash is equal for clauses of one file that mean the same. The order, letter case and
     * repeats of words, people and categories make no difference to it. */
    uint64_t hash;
} clause;

typedef struct clause_list {
    const clause *first, *end;
} clause_list;

/* These macros declare the loop variable `name`. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define EACH_CLAUSE(name, list)                                                                    \
    for (const struct clause *name = (list).first; name < (list).end; name++)
#define EACH_TERM(name, of)                                                                        \
    for (const struct term *name = (of)->terms; name && name < (of)->terms + (of)->term_count;     \
         name++)
// NOLINTEND(bugprone-macro-parentheses)

/* Takes an element of a document that encodes without an error. */
clause clause_of(const directory *directory, const node *element);

static inline const char *clause_key(const clause *clause)
{
    return clause->kind->text.key;
}

static inline bool clause_list_is_empty(clause_list list)
{
    return list.first == list.end;
}

bool clause_has_term(const clause *clause, const char *folded);

/* Returns the first clause that depends on any of `facts`, a set of mail_fact bits, or NULL. */
const clause *clause_reading(clause_list list, unsigned facts);

#endif
