#include "meaning/order.h"

#include "base/hash.h"
#include "meaning/implication.h"

enum {
    MOST_ACTIONS = 64,
    DELIVERY_TIME = 1 << 30, /* counts as a mail_fact here */
    ALL_MARKS = MAIL_MARKS | MAIL_READ_STATE | MAIL_RETENTION
};

static uint64_t hash_any_case(uint64_t hash, const char *text)
{
    bool has_escape = text && strchr(text, '{');
    for (; text && *text; text++)
        hash = hash_number(hash, (uint8_t)(has_escape ? *text : ascii_lower(*text)));
    return hash_number(hash, 0);
}

static uint64_t term_fingerprint(const term *term)
{
    const rule_person *who = term->person;
    if (!who)
        return hash_any_case(0, term->text);
    if (who->has_other_address || (!who->address && !who->exchange))
        return hash_text(0, term->text);
    return hash_any_case(hash_any_case(0, who->address), who->exchange);
}

uint64_t clause_fingerprint(const clause *clause)
{
    if (!clause->terms)
        return clause->hash;
    uint64_t sum = 0;
    EACH_TERM (term, clause)
        sum += term_fingerprint(term);
    return hash_number(hash_text(0, clause_key(clause)), sum);
}

static unsigned changes_of(const clause *action)
{
    unsigned traits = action->kind->traits;
    bool adds_recipients = traits & SENDS_MAIL && !(traits & FORWARDS_MAIL);
    return action->kind->changes | (adds_recipients ? MAIL_RECIPIENTS : 0) |
           (traits & DELAYS_MAIL ? DELIVERY_TIME : 0);
}

/* A mark that is set twice is set once, but relevance adds up. */
static bool is_idempotent(const clause *action)
{
    const element_kind *kind = action->kind;
    return kind->changes && kind->changes != MAIL_RELEVANCE &&
           !(kind->traits & ~(unsigned)CLIENT_ONLY);
}

static rule_profile profile_of(arena *arena, const mail_rule *rule)
{
    clause_list actions = rule->in[SECTION_THEN];
    rule_profile profile = {rule, senders_of(arena, rule), .reads = rule->reads,
                            .stops = rule_stops(rule), .is_idempotent = true};
    /* The properties of a form include every mark. */
    if (rule->reads & MAIL_PROPERTIES)
        profile.reads |= ALL_MARKS;
    profile.is_opaque = rule->is_unread || rule->traits & (RUNS_SCRIPT | RUNS_ADD_IN) ||
                        !rule_is_comparable(rule) || actions.end - actions.first > MOST_ACTIONS;
    uint64_t in_order = 0;
    bool has_clash = profile.is_opaque;
    EACH_CLAUSE (action, actions) {
        uint64_t fingerprint = clause_fingerprint(action);
        profile.actions += fingerprint;
        in_order = hash_number(in_order, fingerprint);
        has_clash |= (profile.changes & changes_of(action)) != 0;
        profile.changes |= changes_of(action);
        profile.is_idempotent &= is_idempotent(action);
    }
    /* The order of a rule's actions matters only if two of them change the same thing. */
    if (has_clash)
        profile.actions = in_order;
    return profile;
}

static void find_freedoms(arena *arena, rule_profile *profiles, size_t count)
{
    lookup owners = lookup_in(arena);
    for (rule_profile *own = profiles; own < profiles + count; own++) {
        if (own->is_opaque)
            continue;
        if (!own->stops && !own->changes)
            own->freedoms |= LEAVES_NO_MARK;
        if (own->senders.count && !own->senders.lacks_address)
            own->freedoms |= HAS_OWN_SENDERS;
        for (size_t i = 0; i < own->senders.count; i++) {
            void **owner = lookup_place(&owners, span_of(&own->senders.keys[i], sizeof(uint64_t)));
            if (!*owner)
                *owner = own;
            else if (*owner != own)
                own->freedoms &= (uint8_t)~HAS_OWN_SENDERS;
        }
    }
}

rule_order rule_order_of(arena *arena, const rule_set *rules)
{
    rule_profile *profiles = NEW_ARRAY(arena, rule_profile, rules->count);
    for (size_t i = 0; i < rules->count; i++)
        profiles[i] = profile_of(arena, &rules->rules[i]);
    find_freedoms(arena, profiles, rules->count);
    return (rule_order){profiles, {term_comparer_for(arena, rules->rules, rules->count)}};
}

/* Two actions that add to one list, such as the categories, give the same list in either order. */
static bool actions_clash(const clause *a, const clause *b)
{
    return changes_of(a) & changes_of(b) &&
           !(a->kind == b->kind && (a->terms || a->hash == b->hash));
}

static bool marks_clash(rule_order *order, const rule_profile *a, const rule_profile *b)
{
    if (!(a->changes & b->changes))
        return false;
    EACH_CLAUSE (one, a->rule->in[SECTION_THEN]) {
        EACH_CLAUSE (other, b->rule->in[SECTION_THEN]) {
            order->overlaps.work++;
            if (actions_clash(one, other))
                return true;
        }
    }
    return false;
}

static bool has_action(rule_order *order, const mail_rule *rule, const clause *wanted)
{
    EACH_CLAUSE (action, rule->in[SECTION_THEN]) {
        if (action->hash != wanted->hash)
            continue;
        order->overlaps.work += 64 * (action->term_count + wanted->term_count);
        if (clause_fingerprint(action) == clause_fingerprint(wanted))
            return true;
    }
    return false;
}

/* Whether a message that `stopper` fires on is treated the same, whether or not `other` fired. */
static bool makes_needless(rule_order *order, const rule_profile *stopper,
                           const rule_profile *other)
{
    if (other->stops)
        return stopper->actions == other->actions;
    if (!other->is_idempotent || other->changes & stopper->reads)
        return false;
    EACH_CLAUSE (action, other->rule->in[SECTION_THEN])
        if (!has_action(order, stopper->rule, action))
            return false;
    return !marks_clash(order, stopper, other);
}

static order_tie tie_if_both_fire(rule_order *order, const rule_profile *a, const rule_profile *b)
{
    if (a->stops || b->stops)
        return makes_needless(order, a->stops ? a : b, a->stops ? b : a) ? NO_TIE : TIED_BY_STOP;
    if (a->changes & b->reads || b->changes & a->reads)
        return TIED_BY_READING;
    return marks_clash(order, a, b) ? TIED_BY_MARKS : NO_TIE;
}

static bool never_run_together(const mail_rule *a, const mail_rule *b)
{
    bool go_apart = (a->applies_to == RECEIVED_MAIL && b->applies_to == SENT_MAIL) ||
                    (a->applies_to == SENT_MAIL && b->applies_to == RECEIVED_MAIL);
    return !a->enabled || !b->enabled || (go_apart && !a->is_unread && !b->is_unread);
}

static bool conditions_differ(rule_order *order, const rule_profile *a, const rule_profile *b)
{
    /* No rule sees the changes of one that stops. */
    unsigned unsteady = (a->stops ? 0 : a->changes) | (b->stops ? 0 : b->changes);
    return clauses_are_disjoint(&order->overlaps, a->rule, b->rule,
                                unsteady ? unsteady | MAIL_PROPERTIES : 0);
}

bool rules_are_disjoint(rule_order *order, const rule_profile *a, const rule_profile *b)
{
    order->overlaps.work++;
    if (a->is_opaque || b->is_opaque)
        return never_run_together(a->rule, b->rule);
    return senders_differ(&order->overlaps, &a->senders, &b->senders) ||
           never_run_together(a->rule, b->rule) || conditions_differ(order, a, b);
}

order_tie order_tie_between(rule_order *order, const rule_profile *a, const rule_profile *b)
{
    order->overlaps.work++;
    if (a->is_opaque || b->is_opaque)
        return never_run_together(a->rule, b->rule) ? NO_TIE : TIED_BY_UNKNOWN;
    if (senders_differ(&order->overlaps, &a->senders, &b->senders))
        return NO_TIE;
    order_tie tie = tie_if_both_fire(order, a, b);
    return tie && !never_run_together(a->rule, b->rule) && !conditions_differ(order, a, b) ? tie
                                                                                           : NO_TIE;
}
