/* The terms in which the table of elements says what each condition and action means. */
#ifndef OLTEXT_FORMATS_RULES_ELEMENT_MEANING_H
#define OLTEXT_FORMATS_RULES_ELEMENT_MEANING_H

/* What a condition can read, and an action can change. These are bits. */
enum mail_fact {
    MAIL_SENDER = 1 << 0,
    MAIL_RECIPIENTS = 1 << 1,
    MAIL_SUBJECT = 1 << 2,
    MAIL_BODY = 1 << 3,
    MAIL_HEADERS = 1 << 4,
    MAIL_ATTACHMENTS = 1 << 5,
    MAIL_SIZE = 1 << 6,
    MAIL_DATE = 1 << 7,
    MAIL_CLASS = 1 << 8, /* a note, a meeting request, a form and so on */
    MAIL_FEED = 1 << 9,
    MAIL_CATEGORIES = 1 << 10,
    MAIL_IMPORTANCE = 1 << 11,
    MAIL_SENSITIVITY = 1 << 12,
    MAIL_FLAG = 1 << 13,
    MAIL_RELEVANCE = 1 << 14,
    MAIL_PROPERTIES = 1 << 15, /* those of a form or an attached document */
    MAIL_READ_STATE = 1 << 16,
    MAIL_RETENTION = 1 << 17,
    /* The following describe where the rule runs, not the message. */
    MAIL_OWNER = 1 << 18, /* who "me" is */
    MAIL_ACCOUNT = 1 << 19,
    MAIL_COMPUTER = 1 << 20,
    MAIL_KEPT_LIST = 1 << 21, /* an address book, or another list that Outlook keeps */

    MAIL_ADDRESSES = MAIL_SENDER | MAIL_RECIPIENTS | MAIL_HEADERS,
    /* What one rule can change and a later rule can test. */
    MAIL_MARKS = MAIL_CATEGORIES | MAIL_IMPORTANCE | MAIL_SENSITIVITY | MAIL_FLAG | MAIL_RELEVANCE |
                 MAIL_PROPERTIES
};

/* How a condition is put to a message. */
typedef enum condition_test {
    NO_TEST,         /* of an action */
    TEST_UNKNOWABLE, /* no message tells the answer */
    TEST_TERMS,      /* one of its words or people is in what it reads */
    TEST_TO_ME,
    TEST_NOT_TO_ME,
    TEST_ONLY_TO_ME,
    TEST_CC_ME,
    TEST_RECIPIENT_ME,
    TEST_FLAG,
    TEST_IMPORTANCE,
    TEST_SENSITIVITY,
    TEST_CATEGORY, /* the message has one of them, or any if the condition has no value */
    TEST_ATTACHMENT,
    TEST_SIZE,
    TEST_DATE,
    TEST_AUTOMATIC_REPLY,
    TEST_MEETING,
    TEST_FORM,
    TEST_FEED,
    TEST_ACCOUNT,
    TEST_COMPUTER
} condition_test;

/* These are bits. All but CLIENT_ONLY are for actions. */
enum element_trait {
    FILES_MAIL = 1 << 0,       /* puts the message, or a copy, in a folder */
    DISPOSES_OF_MAIL = 1 << 1, /* the message does not stay where it is */
    DELETES_MAIL = 1 << 2,
    SENDS_MAIL = 1 << 3,    /* other people get the message */
    FORWARDS_MAIL = 1 << 4, /* what is sent is a message that the owner received */
    REPLIES = 1 << 5,
    DELAYS_MAIL = 1 << 6,
    NOTIFIES = 1 << 7, /* by an alert, a sound, a receipt or a printout */
    STOPS_RULES = 1 << 8,
    STARTS_PROGRAM = 1 << 9,
    RUNS_SCRIPT = 1 << 10,
    RUNS_ADD_IN = 1 << 11,
    STEERS_OUTLOOK = 1 << 12, /* turns one of Outlook's own features on or off for the message */
    CLIENT_ONLY = 1 << 13,    /* a server cannot run it */
    ERASES_MAIL = 1 << 14     /* deletes without leaving a copy in Deleted Items */
};

/* The mail that a rule applies to, or that an element is offered for. A rule stores these numbers.
 */
typedef enum direction {
    RECEIVED_MAIL = 1,
    SENT_MAIL = 4,
    ANY_MAIL = RECEIVED_MAIL | SENT_MAIL
} direction;

typedef enum value_type {
    VALUE_NONE,
    VALUE_WORDS,      /* a condition holds if any of them occurs in what it reads */
    VALUE_PEOPLE,     /* a condition holds if any of them is there */
    VALUE_CATEGORIES, /* a condition holds if the message has any of them */
    VALUE_FORMS,
    VALUE_FORM_PROPERTIES,
    VALUE_NUMBER, /* which the text may give as a word */
    VALUE_RANGE,
    VALUE_DATE_SPAN,
    VALUE_TEXT, /* or a record of which one text is the main part */
    VALUE_BOUND /* the key of an entry in a binding table */
} value_type;

#endif
