#include "meaning/outcome.h"

#include "base/hash.h"
#include "base/unicode.h"

/* Whether the action leaves nothing of what earlier ones did to its mark. */
static bool replaces_mark(const clause *action)
{
    unsigned changes = action->kind->changes;
    if (changes == MAIL_CATEGORIES)
        return action->type == VALUE_NONE;
    return changes && changes != MAIL_RELEVANCE && changes != MAIL_MARKS;
}

static void add_consequences(outcome *all, const rule_step *step, const clause *action)
{
    consequence next = {action, .is_sure = step->fires == TRUTH_YES, .doubt = step->doubt};
    unsigned traits = action->kind->traits;
    if (traits & FILES_MAIL)
        next.folder = action->bound ? action->bound->key : node_text(action->value, "");
    else if (traits & DELETES_MAIL && !(traits & ERASES_MAIL))
        next.folder = DELETED_ITEMS;
    if (!action->terms && (traits & ~(unsigned)CLIENT_ONLY) != STOPS_RULES)
        *PUSH(all) = next;
    /* A person who is named twice in one action gets one message. */
    lookup seen = lookup_in(all->arena);
    EACH_TERM (term, action) {
        next.term = term;
        if (action->term_count == 1 || lookup_add(&seen, span_of_text(term->folded)))
            *PUSH(all) = next;
    }
}

/* What the later actions do to the marks. */
typedef struct later_marks {
    unsigned replaced; /* the marks that one of them replaces for certain */
    lookup categories; /* that one of them adds for certain */
    outcome unsure;    /* for each mark, the next that may replace it */
} later_marks;

/* Returns false if the later actions make this one pointless. Otherwise its doubt now includes
 * theirs, so that their order counts. */
static bool outlasts(later_marks *later, consequence *mark)
{
    unsigned changes = mark->action->kind->changes;
    if (changes & later->replaced)
        return false;
    if (mark->term && mark->is_sure &&
        !lookup_add(&later->categories, span_of_text(mark->term->folded)))
        return false;
    consequence *next_unsure = NULL;
    for (size_t i = 0; i < later->unsure.count; i++)
        if (later->unsure.items[i].action->kind->changes == changes)
            next_unsure = &later->unsure.items[i];
    if (next_unsure)
        mark->doubt = hash_number(mark->doubt + 1, next_unsure->doubt);
    if (replaces_mark(mark->action) && mark->is_sure)
        later->replaced |= changes;
    else if (replaces_mark(mark->action))
        *(next_unsure ? next_unsure : PUSH(&later->unsure)) = *mark;
    return true;
}

static void drop_replaced_marks(outcome *all)
{
    later_marks later = {0, lookup_in(all->arena), VECTOR_IN(all->arena)};
    size_t first_kept = all->count;
    for (size_t i = all->count; i-- > 0;) {
        consequence next = all->items[i];
        unsigned changes = next.action ? next.action->kind->changes : 0;
        if (!changes || changes == MAIL_MARKS || outlasts(&later, &next))
            all->items[--first_kept] = next;
    }
    all->count -= first_kept;
    memmove(all->items, all->items + first_kept, all->count * sizeof *all->items);
}

outcome outcome_of(arena *arena, const rule_steps *steps, const circumstances *circumstances)
{
    consequence stays = {.folder = circumstances->is_sent ? SENT_ITEMS : INBOX, .is_sure = true};
    bool is_gone = false;
    for (size_t i = 0; i < steps->count; i++) {
        const rule_step *step = &steps->items[i];
        bool disposes = step->rule->traits & DISPOSES_OF_MAIL;
        if (!step->fires || !(disposes || step->rule->is_unread))
            continue;
        is_gone |= disposes && step->fires == TRUTH_YES;
        stays.is_sure = false;
        stays.doubt += hash_number(step->doubt, 0);
    }
    outcome all = VECTOR_IN(arena);
    if (!is_gone)
        *PUSH(&all) = stays;
    for (size_t i = 0; i < steps->count; i++)
        if (steps->items[i].fires)
            EACH_CLAUSE (action, steps->items[i].rule->in[SECTION_THEN])
                add_consequences(&all, &steps->items[i], action);
    if (all.count)
        drop_replaced_marks(&all);
    return all;
}

/* An id decides where mail goes, and a name only where there is no id. */
static bool is_same_item(const consequence *a, const consequence *b, arena *arena)
{
    const bound_item *one = a->action && a->action->type == VALUE_BOUND ? a->action->bound : NULL;
    const bound_item *other = b->action && b->action->type == VALUE_BOUND ? b->action->bound : NULL;
    if (one && other && one->id.size && other->id.size)
        return span_equal(one->id, other->id);
    const char *name = one ? one->name : a->folder;
    const char *other_name = other ? other->name : b->folder;
    return name && other_name &&
           (text_equal(name, other_name) ||
            text_equal(text_fold_case(arena, name), text_fold_case(arena, other_name)));
}

static bool is_same(const consequence *a, const consequence *b, arena *arena)
{
    if (a->is_sure != b->is_sure || !a->folder != !b->folder)
        return false;
    if (a->folder)
        return is_same_item(a, b, arena);
    if (a->action->kind != b->action->kind)
        return false;
    if (a->action->type == VALUE_BOUND)
        return is_same_item(a, b, arena);
    return a->term ? text_equal(a->term->folded, b->term->folded)
                   : a->action->hash == b->action->hash;
}

/* Whether each of `some` has a partner of its own in `all`. Without doubts, those that are unsure
 * may share one, since two rules that may do the same often rule each other out. */
static bool has_partners(const outcome *some, const outcome *all, bool compares_doubts)
{
    arena *arena = some->arena;
    bool *is_taken = NEW_ARRAY(arena, bool, all->count);
    /* The search starts at the last partner, as most are in the same order. */
    for (size_t i = 0, at = 0; i < some->count; i++) {
        const consequence *next = &some->items[i];
        size_t tried = 0;
        for (; tried < all->count; tried++, at = (at + 1) % all->count)
            if (!is_taken[at] && (!compares_doubts || next->doubt == all->items[at].doubt) &&
                is_same(next, &all->items[at], arena))
                break;
        if (tried == all->count)
            return false;
        is_taken[at] = next->is_sure || compares_doubts;
    }
    return true;
}

bool same_results(const outcome *a, const outcome *b)
{
    return has_partners(a, b, false) && has_partners(b, a, false);
}

bool same_doubts(const outcome *a, const outcome *b)
{
    return a->count == b->count && has_partners(a, b, true);
}
