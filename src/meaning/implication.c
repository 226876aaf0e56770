#include "meaning/implication.h"

#include "base/dates.h"

enum {
    MOST_CLAUSES = 64,
    LAST_MINUTE = SECONDS_PER_DAY - 60
};

static int64_t seconds_of(const char *date, int32_t usual_second, int64_t otherwise)
{
    moment when;
    if (!date || parse_moment(date, &when) != DATE_VALID)
        return otherwise;
    return when.day * SECONDS_PER_DAY + (when.has_time ? when.second : usual_second);
}

int64_t date_span_start(const clause *condition)
{
    return seconds_of(condition->dates.after, LAST_MINUTE, INT64_MIN);
}

int64_t date_span_end(const clause *condition)
{
    return seconds_of(condition->dates.before, 0, INT64_MAX);
}

static bool kind_implies(const element_kind *narrow, const element_kind *wide)
{
    /* Most pairs of conditions test different parts of a message, and then the loop ends without a
     * lookup. */
    while (narrow && narrow != wide && narrow->reads & wide->reads)
        narrow = element_by_key(narrow->implies);
    return narrow == wide;
}

/* The items of a list are alternatives, so each of the narrow one must be enough for the wide. */
static bool each_term_implies(term_comparer *comparer, const clause *narrow, const clause *wide)
{
    EACH_TERM (term, narrow)
        if (!list_matches_term(comparer, wide, term))
            return false;
    /* What an empty list matches is not known, but it is the same each time. */
    return narrow->term_count || (narrow->kind == wide->kind && !wide->term_count);
}

bool clause_implies(term_comparer *comparer, const clause *narrow, const clause *wide)
{
    if (!kind_implies(narrow->kind, wide->kind))
        return false;
    switch (wide->type) {
    case VALUE_WORDS:
    case VALUE_PEOPLE:
    case VALUE_CATEGORIES:
        return each_term_implies(comparer, narrow, wide);
    case VALUE_NONE:
        return wide->kind->id ? !clause_is_blank(narrow) : narrow->hash == wide->hash;
    case VALUE_RANGE:
        return narrow->range.min >= wide->range.min && narrow->range.max <= wide->range.max;
    default:
        return narrow->hash == wide->hash;
    }
}

const clause *first_implied(term_comparer *comparer, const clause *narrow, clause_list list)
{
    EACH_CLAUSE (wide, list)
        if (clause_implies(comparer, narrow, wide))
            return wide;
    return NULL;
}

static bool follows_from(term_comparer *comparer, const clause *wide, clause_list list)
{
    EACH_CLAUSE (narrow, list)
        if (clause_implies(comparer, narrow, wide))
            return true;
    return false;
}

bool rule_is_comparable(const mail_rule *rule)
{
    return rule->in[SECTION_WHEN].end - rule->in[SECTION_WHEN].first <= MOST_CLAUSES &&
           rule->in[SECTION_UNLESS].end - rule->in[SECTION_UNLESS].first <= MOST_CLAUSES;
}

bool rule_takes_all_of(term_comparer *comparer, const mail_rule *wide, const mail_rule *narrow)
{
    if (wide->applies_to != narrow->applies_to || !rule_is_comparable(wide) ||
        !rule_is_comparable(narrow))
        return false;
    EACH_CLAUSE (condition, wide->in[SECTION_WHEN])
        if (!follows_from(comparer, condition, narrow->in[SECTION_WHEN]))
            return false;
    EACH_CLAUSE (exception, wide->in[SECTION_UNLESS])
        if (!first_implied(comparer, exception, narrow->in[SECTION_UNLESS]))
            return false;
    return true;
}

/* The table of elements records an exclusion in only one of the two rows. */
static bool row_excludes(const element_kind *one, const element_kind *other)
{
    for (; one && one->reads & other->reads; one = element_by_key(one->implies))
        if (one->excludes && kind_implies(other, element_by_key(one->excludes)))
            return true;
    return false;
}

bool clause_excludes(const clause *one, const clause *other)
{
    return row_excludes(one->kind, other->kind) || row_excludes(other->kind, one->kind);
}

bool clause_is_reversed(const clause *condition)
{
    if (condition->type == VALUE_DATE_SPAN)
        return date_span_start(condition) >= date_span_end(condition);
    return condition->type == VALUE_RANGE && condition->range.min > condition->range.max;
}

bool clause_is_blank(const clause *condition)
{
    EACH_TERM (term, condition)
        if (term_is_blank(term))
            return true;
    if (condition->type == VALUE_FORMS)
        return !condition->forms.count;
    return condition->terms && !condition->term_count;
}
