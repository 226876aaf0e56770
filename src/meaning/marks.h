/* What rules can change in a message and later rules can test: its categories, importance,
 * sensitivity and flag. After a rule that may have fired, several values are possible. */
#ifndef OLTEXT_MEANING_MARKS_H
#define OLTEXT_MEANING_MARKS_H

#include "mail/message.h"
#include "meaning/answer.h"

typedef struct mark_value {
    int64_t
        number; /* of a flag: whether it is set; of a category: a `truth`, whether it is there */
    const char *text;
} mark_value;
typedef VECTOR(mark_value) mark_values;

typedef struct marks {
    mark_values importance, sensitivity, flag; /* each has one of these values */
    mark_values categories;
    bool are_unknown; /* a script or the like may have changed any of them */
} marks;

marks marks_of(arena *arena, const mail_message *message);

/* Carries out those of the actions that change a mark. `fires` is not TRUTH_NO. */
void marks_change(marks *marks, clause_list actions, truth fires);

/* Takes a condition with the test TEST_IMPORTANCE, TEST_SENSITIVITY, TEST_FLAG or TEST_CATEGORY. */
answer marks_test(const marks *marks, const clause *condition);

#endif
