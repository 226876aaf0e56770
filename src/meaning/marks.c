#include "meaning/marks.h"

#include "base/unicode.h"

static const char changed_before[] = "a rule that may have fired changes what it tests";

static mark_values one_value(arena *arena, int64_t number, const char *text)
{
    mark_values values = VECTOR_IN(arena);
    *PUSH(&values) = (mark_value){number, text};
    return values;
}

marks marks_of(arena *arena, const mail_message *message)
{
    marks marks = {one_value(arena, message->importance, NULL),
                   one_value(arena, message->sensitivity, NULL),
                   one_value(arena, message->is_flagged, message->flag_text), VECTOR_IN(arena)};
    for (size_t i = 0; i < message->category_count; i++)
        *PUSH(&marks.categories) = (mark_value){TRUTH_YES, message->categories[i]};
    return marks;
}

static void set_value(mark_values *values, truth fires, mark_value value)
{
    if (fires == TRUTH_YES)
        values->count = 0;
    *PUSH(values) = value;
}

/* Whether Outlook clears before it adds, when one rule does both, is not known. So the categories
 * from `added_here` on may stay. */
static void clear_categories(mark_values *categories, truth fires, size_t added_here)
{
    for (size_t i = 0; i < categories->count; i++) {
        truth stays = i < added_here ? truth_not(fires) : TRUTH_UNSURE;
        categories->items[i].number = truth_and((truth)categories->items[i].number, stays);
    }
}

void marks_change(marks *marks, clause_list actions, truth fires)
{
    size_t categories_before = marks->categories.count;
    EACH_CLAUSE (action, actions) {
        unsigned changes = action->kind->changes;
        bool clears = action->type == VALUE_NONE;
        if (changes == MAIL_IMPORTANCE)
            set_value(&marks->importance, fires, (mark_value){action->number});
        else if (changes == MAIL_SENSITIVITY)
            set_value(&marks->sensitivity, fires, (mark_value){action->number});
        else if (changes == MAIL_FLAG)
            set_value(&marks->flag, fires,
                      clears || action->completes ? (mark_value){false}
                                                  : (mark_value){true, action->text});
        else if (changes == MAIL_CATEGORIES && clears)
            clear_categories(&marks->categories, fires, categories_before);
        else if (changes == MAIL_CATEGORIES)
            EACH_TERM (category, action)
                *PUSH(&marks->categories) = (mark_value){fires, category->text};
        else if (changes == MAIL_MARKS)
            marks->are_unknown = true;
    }
}

static truth value_meets(mark_value value, const clause *condition)
{
    if (condition->type == VALUE_NUMBER)
        return truth_of(value.number == condition->number);
    if (!value.number)
        return TRUTH_NO;
    /* Outlook in another language has another word for "Any". */
    bool is_asked_for = text_equal_any_case(condition->text, "Any") ||
                        text_equal_any_case(condition->text, value.text);
    return is_asked_for ? TRUTH_YES : TRUTH_UNSURE;
}

static answer test_values(const mark_values *values, const clause *condition)
{
    truth holds = value_meets(values->items[0], condition);
    for (size_t i = 1; i < values->count; i++)
        holds = truth_either(holds, value_meets(values->items[i], condition));
    return answer_of(holds, values->count > 1
                                ? changed_before
                                : "the message is flagged with other words than the rule has");
}

static answer test_category(arena *arena, mark_value category, const clause *condition)
{
    answer best = answer_of((truth)category.number, changed_before);
    if (condition->type == VALUE_NONE || !best.holds)
        return best;
    if (!condition->term_count)
        return answer_of(TRUTH_UNSURE, "what an empty list matches is not known");
    const char *folded = text_fold_case(arena, category.text);
    if (!clause_has_term(condition, folded))
        return answer_of(TRUTH_NO, NULL);
    EACH_TERM (term, condition)
        if (text_equal_any_case(term->text, category.text))
            return (answer){best.holds, term, best.reason ? best.reason : "is assigned to it"};
    return answer_of(TRUTH_UNSURE, "a category differs in the case of an accented letter");
}

answer marks_test(const marks *marks, const clause *condition)
{
    condition_test test = condition->kind->test;
    if (marks->are_unknown)
        return answer_of(TRUTH_UNSURE, "a script, an add-in or a rule that oltext cannot read may "
                                       "have changed what it tests");
    if (test != TEST_CATEGORY)
        return test_values(test == TEST_FLAG         ? &marks->flag
                           : test == TEST_IMPORTANCE ? &marks->importance
                                                     : &marks->sensitivity,
                           condition);
    answer best = answer_of(TRUTH_NO, NULL);
    for (size_t i = 0; i < marks->categories.count; i++) {
        answer next = test_category(marks->categories.arena, marks->categories.items[i], condition);
        best = next.holds > best.holds ? next : best;
    }
    return best;
}
