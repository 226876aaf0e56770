#include "ops/items/rule_reach.h"

const mail_rule *rules_apart(arena *arena, const node *const *rules, size_t count)
{
    node *document = map_new(arena);
    node *list = map_put(document, "rules", list_new(arena));
    for (size_t i = 0; i < count; i++)
        list_add(list, node_alias(arena, rules[i]));
    return rule_set_of(arena, document)->rules;
}

bool is_drastic(const mail_rule *rule, const clause *action)
{
    bool takes_all = clause_list_is_empty(rule->in[SECTION_WHEN]);
    unsigned drastic = takes_all ? DRASTIC | DISPOSES_OF_MAIL : DRASTIC;
    return rule->enabled && action->kind->traits & drastic;
}

bool performs(const mail_rule *rule, const clause *action, const term *recipient)
{
    EACH_CLAUSE (own, rule->in[SECTION_THEN])
        if (own->kind == action->kind &&
            (recipient ? clause_has_term(own, recipient->folded) : own->hash == action->hash))
            return rule->enabled;
    return false;
}
