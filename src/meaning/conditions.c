#include "meaning/conditions.h"

#include "base/dates.h"
#include "meaning/implication.h"

enum {
    KILOBYTE = 1024,
    WIDEST_ZONE = 14 * 3600,
    LAST_MINUTE = SECONDS_PER_DAY - 60
};

static truth is_me(const mail_person *who, const char *const *me)
{
    bool knows_exchange_name = false;
    for (; *me; me++) {
        if (text_equal_any_case(*me, who->address) || text_equal_any_case(*me, who->exchange))
            return TRUTH_YES;
        knows_exchange_name |= **me == '/';
    }
    return who->address || (who->exchange && knows_exchange_name) ? TRUTH_NO : TRUTH_UNSURE;
}

static answer test_me(const delivery *delivery, condition_test test)
{
    const char *const *me = delivery->circumstances->me;
    if (!me || !*me)
        return answer_of(TRUTH_UNSURE, "the owner's address is not known; give it with --me");
    truth in_box[BOX_BCC + 1] = {TRUTH_NO};
    size_t counts[BOX_BCC + 1] = {0};
    bool has_semicolon = false;
    for (size_t i = 0; i < delivery->message->recipient_count; i++) {
        const mail_recipient *next = &delivery->message->recipients[i];
        in_box[next->box] = truth_or(in_box[next->box], is_me(&next->who, me));
        counts[next->box]++;
        has_semicolon |= next->box == BOX_TO && next->who.name && strchr(next->who.name, ';');
    }
    truth holds = in_box[BOX_TO];
    if (test == TEST_NOT_TO_ME)
        holds = truth_not(holds);
    else if (test == TEST_CC_ME)
        holds = truth_and(in_box[BOX_CC], truth_not(holds));
    else if (test == TEST_RECIPIENT_ME)
        holds = truth_or(holds, truth_or(in_box[BOX_CC], in_box[BOX_BCC]));
    else if (test == TEST_ONLY_TO_ME && (counts[BOX_TO] > 1 || counts[BOX_CC]))
        holds = TRUTH_NO;
    else if (test == TEST_ONLY_TO_ME && holds && has_semicolon)
        return answer_of(TRUTH_UNSURE, "a semicolon in a name may count as a second recipient");
    return answer_of(holds, "a recipient has no address, and may be \"me\"; if it has an Exchange "
                            "name, give yours to --me as well");
}

/* Whether a value somewhere from `least` to `most` is above the bound. */
static truth is_above(int64_t least, int64_t most, int64_t bound)
{
    return truth_either(truth_of(least > bound), truth_of(most > bound));
}

/* How Outlook rounds the kilobytes of a rule is not known, hence the margin. */
static answer test_size(const mail_message *message, const clause *condition)
{
    int64_t least = message->least_size - KILOBYTE;
    int64_t most = message->most_size < INT64_MAX / 2 ? message->most_size + KILOBYTE : INT64_MAX;
    int64_t min = condition->range.min;
    int64_t max = condition->range.max;
    truth holds = truth_of(!clause_is_reversed(condition));
    if (min > 0)
        holds = truth_and(holds, is_above(least, most, min * KILOBYTE));
    if (max < INT32_MAX / KILOBYTE)
        holds = truth_and(holds, truth_not(is_above(least, most, max * KILOBYTE)));
    return answer_of(holds, "the size that the message has in a mailbox may be on either side of "
                            "the rule's bound");
}

static answer test_date(const mail_message *message, const clause *condition)
{
    time_kind kind = message->received_kind;
    int64_t after = date_span_start(condition);
    int64_t before = date_span_end(condition);
    if ((after == INT64_MIN && before == INT64_MAX) ||
        (after == INT64_MIN && condition->dates.after) ||
        (before == INT64_MAX && condition->dates.before))
        return answer_of(TRUTH_UNSURE, "the rule's date is missing, or is none of the calendar");
    if (clause_is_reversed(condition))
        return answer_of(TRUTH_NO, NULL);
    if (kind == TIME_UNKNOWN)
        return answer_of(TRUTH_UNSURE, "the message does not say when it came");
    int64_t earliest = message->received - (kind == TIME_UTC ? WIDEST_ZONE : 0);
    /* A day ends at its last minute, as it does for a rule. */
    int64_t latest = message->received + (kind == TIME_UTC         ? WIDEST_ZONE
                                          : kind == TIME_LOCAL_DAY ? LAST_MINUTE
                                                                   : 0);
    return answer_of(truth_and(is_above(earliest, latest, after),
                               truth_not(is_above(earliest, latest, before - 1))),
                     kind == TIME_UTC ? "the message came so near the rule's date that the "
                                        "owner's time zone decides"
                                      : "the time of day decides, and the message has none");
}

static bool is_kind_of(const char *class, const char *general)
{
    return text_starts_any_case(class, general) &&
           (!class[strlen(general)] || class[strlen(general)] == '.');
}

static answer test_form(const char *class, const clause *condition)
{
    truth holds = condition->forms.count ? TRUTH_NO : TRUTH_UNSURE;
    for (size_t i = 0; i < condition->forms.count; i++) {
        if (text_equal_any_case(class, condition->forms.classes[i]))
            holds = TRUTH_YES;
        else if (is_kind_of(class, condition->forms.classes[i]))
            holds = truth_or(holds, TRUTH_UNSURE);
    }
    return answer_of(holds, condition->forms.count
                                ? "the message's form is a special case of the rule's"
                                : "what an empty list matches is not known");
}

static answer test_one_class(const char *class, const clause *condition)
{
    switch (condition->kind->test) {
    case TEST_AUTOMATIC_REPLY:
        return answer_of(truth_of(text_equal_any_case(class, AUTOMATIC_REPLY_CLASS)), NULL);
    case TEST_MEETING:
        return answer_of(truth_of(text_starts_any_case(class, MEETING_REQUEST_CLASS) ||
                                  text_starts_any_case(class, MEETING_CANCELED_CLASS)),
                         NULL);
    case TEST_FEED:
        if (!is_kind_of(class, RSS_CLASS))
            return answer_of(TRUTH_NO, NULL);
        return answer_of(condition->type == VALUE_NONE ? TRUTH_YES : TRUTH_UNSURE,
                         "the title of the message's feed is not known");
    default:
        return test_form(class, condition);
    }
}

static answer test_class(const mail_message *message, const clause *condition)
{
    static const char doubt[] = "what kind of item Outlook makes of this message is not known";
    if (!message->message_class)
        return answer_of(TRUTH_UNSURE, doubt);
    answer first = test_one_class(message->message_class, condition);
    if (message->other_class &&
        test_one_class(message->other_class, condition).holds != first.holds)
        return answer_of(TRUTH_UNSURE, doubt);
    return first;
}

static answer test_account(const char *account, const bound_item *named)
{
    if (!account || !named)
        return answer_of(TRUTH_UNSURE, "the message's account is not known; give --account");
    return answer_of(truth_of(text_equal_any_case(account, named->name) ||
                              text_equal_any_case(account, named->key)),
                     NULL);
}

answer condition_answer(const delivery *delivery, const mail_rule *rule, const clause *condition)
{
    const mail_message *message = delivery->message;
    const circumstances *circumstances = delivery->circumstances;
    switch (condition->kind->test) {
    case TEST_TERMS:
        return term_index_answer(delivery->terms, rule, condition);
    case TEST_TO_ME:
    case TEST_NOT_TO_ME:
    case TEST_ONLY_TO_ME:
    case TEST_CC_ME:
    case TEST_RECIPIENT_ME:
        return test_me(delivery, condition->kind->test);
    case TEST_FLAG:
    case TEST_IMPORTANCE:
    case TEST_SENSITIVITY:
    case TEST_CATEGORY:
        return marks_test(&delivery->marks, condition);
    case TEST_ATTACHMENT:
        return answer_of(message->has_attachment, "the message has a part, such as a picture in "
                                                  "its text, that may count as an attachment");
    case TEST_SIZE:
        return test_size(message, condition);
    case TEST_DATE:
        return test_date(message, condition);
    case TEST_AUTOMATIC_REPLY:
    case TEST_MEETING:
    case TEST_FORM:
    case TEST_FEED:
        return test_class(message, condition);
    case TEST_ACCOUNT:
        return test_account(circumstances->account, condition->bound);
    case TEST_COMPUTER:
        if (delivery->computers > 1)
            return answer_of(TRUTH_UNSURE, "the rules name several computers, and which of them "
                                           "runs the rules is not known");
        return answer_of(circumstances->on_this_computer ? TRUTH_YES : TRUTH_UNSURE,
                         "the computer is not known; give --this-computer if it is the rule's");
    case TEST_UNKNOWABLE:
        return answer_of(TRUTH_UNSURE, condition->kind->reads & MAIL_KEPT_LIST
                                           ? "it depends on a list that only Outlook has"
                                           : "it tests properties that oltext does not read");
    case NO_TEST:
        break;
    }
    return answer_of(TRUTH_UNSURE, "oltext does not know this condition");
}
