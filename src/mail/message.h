/* A mail message, reduced to what rules can test. What a reader cannot tell is marked as such, and
 * is never guessed. Every `const char *` is text in the sense of base/unicode.h. */
#ifndef OLTEXT_MAIL_MESSAGE_H
#define OLTEXT_MAIL_MESSAGE_H

#include "base/span.h"
#include "base/truth.h"

/* Each member may be NULL. */
typedef struct mail_person {
    const char *name;
    const char *address;  /* SMTP, without angle brackets */
    const char *exchange; /* "/o=...", when a stored message knows the person by that name */
} mail_person;

typedef enum recipient_box {
    BOX_TO,
    BOX_CC,
    BOX_BCC
} recipient_box;

typedef struct mail_recipient {
    mail_person who;
    recipient_box box;
} mail_recipient;

/* A long text to search. The spans are UTF-8 without escapes, and need no terminator. */
typedef struct mail_text {
    span sure;          /* what Outlook searches for certain */
    span doubtful;      /* what it may search as well, such as the targets of links */
    bool is_incomplete; /* a part could not be read, so any other word may be there too */
} mail_text;

typedef enum time_kind {
    TIME_UNKNOWN,
    TIME_UTC,
    TIME_LOCAL,    /* by the clock of the mailbox's owner, like the dates in a rule */
    TIME_LOCAL_DAY /* the start of a local day, at any time of which the message came */
} time_kind;

/* The numbers that MAPI and rules use. */
enum {
    IMPORTANCE_LOW = 0,
    IMPORTANCE_NORMAL = 1,
    IMPORTANCE_HIGH = 2
};

#define NOTE_CLASS "IPM.Note"
#define AUTOMATIC_REPLY_CLASS "IPM.Note.Rules.OofTemplate.Microsoft"
#define MEETING_REQUEST_CLASS "IPM.Schedule.Meeting.Request"
#define MEETING_CANCELED_CLASS "IPM.Schedule.Meeting.Canceled"
#define RSS_CLASS "IPM.Post.Rss"

typedef struct mail_message {
    /* It comes from a .msg or a mailbox, so its people are as Outlook knows them. Mail in the
     * Internet's form does not tell who among them has an Exchange name. */
    bool is_stored;
    mail_person sender; /* `Sender:` if there is one, and otherwise `From:` */
    mail_person author; /* `From:`, which MAPI calls the represented sender */
    const mail_recipient *recipients;
    size_t recipient_count;

    const char *subject; /* decoded; never NULL */
    /* Some of its characters could not be read, so any other word may be there too. */
    bool subject_is_incomplete;
    mail_text body; /* as plain text */
    /* `sure` is the header block as it came. `doubtful` has the fields that differ once they are
     * unfolded and their encoded words are decoded, in that form. */
    mail_text headers;

    /* NULL when it could be any. If `other_class` is set, the class is one of the two. */
    const char *message_class, *other_class;
    truth has_attachment;
    int64_t least_size, most_size; /* bounds for the size in a mailbox, in bytes */
    time_kind received_kind;
    int64_t received; /* in seconds since 1899-12-30, as base/dates.h counts days */

    int64_t importance, sensitivity;
    const char *const *categories;
    size_t category_count;
    bool is_flagged;       /* and not marked as complete */
    const char *flag_text; /* such as "Follow up"; may be NULL */
} mail_message;

#endif
