/* The steps of tidying rules. Each returns whether it changed anything. It may leave gaps in the
 * list, and the model is made anew after it. */
#ifndef OLTEXT_OPS_TIDY_RULE_STEPS_H
#define OLTEXT_OPS_TIDY_RULE_STEPS_H

#include "formats/outlook_year.h"
#include "formats/rules/rules.h"
#include "meaning/order.h"
#include "ops/tidy/changes.h"
#include "ops/tidy/items.h"

typedef struct rule_tidying {
    tidying *tidying;
    tidy_list list;
    arena *arena; /* lasts as long as the model */
    const rule_set *model;
    rule_order order;
    bool may_be_misread; /* the file has 8-bit text, and its code page is only a guess */
    bool is_sorted_anew;
} rule_tidying;

/* In needless.c. */
bool drop_needless_terms(rule_tidying *state);
bool drop_dead_rules(rule_tidying *state);
bool drop_repeated_rules(rule_tidying *state);

bool join_rules(rule_tidying *state);
bool sort_rules(rule_tidying *state);

/* The rest is in rules.c. */

/* Whether the rule may be edited, joined or removed. */
bool may_change(const rule_tidying *state, const mail_rule *rule);

/* Whether comparing rules has taken so long that the work must end with an error. */
bool is_too_much_work(const rule_tidying *state);

static inline tidy_item *item_of(const rule_tidying *state, const mail_rule *rule)
{
    return &state->list.items[rule->number - 1];
}

static inline int rules_year(const node *document)
{
    return outlook_year(rules_format.summarize(document).outlook);
}

/* The model is read-only, but the document that it borrows from is ours to change. */
static inline node *terms_node(const clause *list)
{
    return (node *)list->value;
}

/* Returns "rule 3 'Invoices'", with the number that the rule has in the input. */
const char *rule_label(const rule_tidying *state, const mail_rule *rule);
/* Returns words that can follow "since". */
const char *tie_reason(order_tie tie);

/* Is equal for rules that certainly do the same to the same mail. It is a sum, to which each
 * condition adds its clause_fingerprint. */
uint64_t rule_fingerprint(const rule_profile *profile);

#endif
