#include "meaning/witness_draft.h"

#include "base/dates.h"
#include "base/unicode.h"
#include "meaning/implication.h"
#include "meaning/searched_text.h"

#define STRANGER "someone@elsewhere.example"

enum {
    KILOBYTE = 1024,
    SIZE_OF_EMPTY_MAIL = 4 * KILOBYTE
};

static const char *const owner[] = {WITNESS_OWNER, NULL};

typedef struct draft {
    arena *arena;
    witness *made;
    size_t term_index; /* which term of each list to use */
    const char *body;
    VECTOR(mail_recipient) recipients;
    bool places_owner; /* a condition has said whether the owner is a recipient */
} draft;

static const char *joined(arena *arena, const char *text, const char *more)
{
    return *text ? arena_printf(arena, "%s %s", text, more) : more;
}

/* Completes a part of an address, such as "billing" or "@shop.example". */
static const char *address_around(arena *arena, const char *word)
{
    const char *sign = strchr(word, '@');
    if (!sign && !strchr(word, '.'))
        return arena_printf(arena, "%s@elsewhere.example", word);
    const char *start = sign == word   ? "someone"
                        : sign         ? ""
                        : *word == '.' ? "someone@elsewhere"
                                       : "someone@";
    const char *end = text_ends_any_case(word, "@")   ? "elsewhere.example"
                      : text_ends_any_case(word, ".") ? "example"
                      : sign && !strchr(sign, '.')    ? ".example"
                                                      : "";
    return arena_printf(arena, "%s%s%s", start, word, end);
}

static mail_person person_for(draft *draft, const term *term)
{
    if (!term->person)
        return (mail_person){.address = address_around(draft->arena, term->text)};
    const rule_person *who = term->person;
    bool shows_name = draft->made->message.is_stored || !who->address;
    return (mail_person){NULL, who->address, shows_name ? who->exchange : NULL};
}

static const char *header_with(arena *arena, const char *word)
{
    size_t name_size = strcspn(word, ": /");
    bool has_name = name_size && word[name_size] == ':' && word[name_size + 1] != '/';
    return has_name ? word : arena_printf(arena, "X-Example: %s", word);
}

static void add_recipient(draft *draft, const char *address, recipient_box box)
{
    *PUSH(&draft->recipients) = (mail_recipient){{.address = address}, box};
}

/* Returns the part of the message that it used. */
static unsigned add_term(draft *draft, unsigned reads, const term *term)
{
    mail_message *message = &draft->made->message;
    if (reads & MAIL_SUBJECT) {
        message->subject = joined(draft->arena, message->subject, term->text);
        return MAIL_SUBJECT;
    }
    if (reads & MAIL_BODY)
        draft->body = joined(draft->arena, draft->body, term->text);
    else if (reads & MAIL_HEADERS)
        draft->made->own_header = header_with(draft->arena, term->text);
    else if (reads & MAIL_RECIPIENTS)
        *PUSH(&draft->recipients) = (mail_recipient){person_for(draft, term), BOX_TO};
    else if (reads & MAIL_SENDER && (term->person || !(draft->made->chosen & MAIL_SENDER)))
        message->sender = person_for(draft, term);
    return reads;
}

static void place_owner(draft *draft, condition_test test)
{
    if (test != TEST_NOT_TO_ME)
        add_recipient(draft, WITNESS_OWNER, test == TEST_CC_ME ? BOX_CC : BOX_TO);
    draft->places_owner = true;
}

static int64_t size_within(const clause *condition)
{
    int64_t min = condition->range.min;
    int64_t room = (condition->range.max - min) / 2;
    return (min + (room < 10 ? room : 10)) * KILOBYTE;
}

/* The start of a day near one end of the span. */
static int64_t time_within(const clause *condition)
{
    int64_t start = date_span_start(condition);
    int64_t end = date_span_end(condition);
    int64_t day = start != INT64_MIN ? start / SECONDS_PER_DAY + 1
                  : end != INT64_MAX ? end / SECONDS_PER_DAY - 1
                                     : 0;
    return day * SECONDS_PER_DAY;
}

static void add_category(draft *draft, const term *term)
{
    const char **category = NEW(draft->arena, const char *);
    *category = term ? term->text : "Example";
    if (term || !draft->made->message.category_count)
        draft->made->message.categories = category;
    draft->made->message.category_count = 1;
}

static void meet(draft *draft, const clause *condition)
{
    mail_message *message = &draft->made->message;
    const term *term =
        condition->term_count ? &condition->terms[draft->term_index % condition->term_count] : NULL;
    unsigned chosen = condition->kind->reads;
    switch (condition->kind->test) {
    case TEST_TERMS:
        chosen = term ? add_term(draft, chosen, term) : 0;
        break;
    case TEST_TO_ME:
    case TEST_NOT_TO_ME:
    case TEST_ONLY_TO_ME:
    case TEST_CC_ME:
    case TEST_RECIPIENT_ME:
        place_owner(draft, condition->kind->test);
        break;
    case TEST_FLAG:
        message->is_flagged = true;
        message->flag_text = condition->text;
        break;
    case TEST_IMPORTANCE:
        message->importance = condition->number;
        break;
    case TEST_SENSITIVITY:
        message->sensitivity = condition->number;
        break;
    case TEST_CATEGORY:
        add_category(draft, term);
        break;
    case TEST_ATTACHMENT:
        message->has_attachment = TRUTH_YES;
        break;
    case TEST_SIZE:
        message->least_size = message->most_size = size_within(condition);
        break;
    case TEST_DATE:
        message->received_kind = TIME_LOCAL_DAY;
        message->received = time_within(condition);
        break;
    case TEST_AUTOMATIC_REPLY:
        message->message_class = AUTOMATIC_REPLY_CLASS;
        break;
    case TEST_MEETING:
        message->message_class = MEETING_REQUEST_CLASS;
        break;
    case TEST_FEED:
        message->message_class = RSS_CLASS;
        break;
    case TEST_FORM:
        message->message_class = condition->forms.count ? condition->forms.classes[0] : NULL;
        break;
    case TEST_ACCOUNT:
        draft->made->circumstances.account = condition->bound->name;
        break;
    case TEST_COMPUTER:
        draft->made->circumstances.on_this_computer = true;
        break;
    case TEST_UNKNOWABLE:
    case NO_TEST:
        break;
    }
    draft->made->chosen |= chosen;
}

static void write_header(writer *out, const char *name, const char *value)
{
    if (value && *value)
        write_printf(out, "%s%s\r\n", name, value);
}

/* Fills in what follows from the rest. */
static void complete(const draft *draft)
{
    mail_message *message = &draft->made->message;
    message->author = message->sender;
    message->recipients = draft->recipients.items;
    message->recipient_count = draft->recipients.count;
    writer headers = writer_in(draft->arena);
    write_header(&headers, "From: ", witness_identity(&message->sender));
    for (size_t i = 0; i < message->recipient_count; i++)
        write_header(&headers, message->recipients[i].box == BOX_CC ? "Cc: " : "To: ",
                     witness_identity(&message->recipients[i].who));
    write_header(&headers, "Subject: ", message->subject);
    write_header(&headers, "", draft->made->own_header);
    message->headers.sure = unescaped(draft->arena, writer_text(&headers));
    message->body.sure = unescaped(draft->arena, draft->body);
    if (!(draft->made->chosen & (MAIL_SIZE | MAIL_ATTACHMENTS)))
        message->most_size = SIZE_OF_EMPTY_MAIL +
                             2 * (int64_t)(message->headers.sure.size + message->body.sure.size);
}

const witness *draft_for(arena *arena, const mail_rule *pattern, variant variant)
{
    bool is_sent = pattern->applies_to == SENT_MAIL;
    witness *made = NEW(arena, witness);
    made->circumstances = (circumstances){.me = owner, .is_sent = is_sent};
    made->message = (mail_message){.is_stored = variant.is_stored,
                                   .sender.address = is_sent ? WITNESS_OWNER : STRANGER,
                                   .subject = "",
                                   .message_class = NOTE_CLASS,
                                   .most_size = INT64_MAX,
                                   .importance = IMPORTANCE_NORMAL};
    draft draft = {arena, made, variant.term_index, "", VECTOR_IN(arena)};
    EACH_CLAUSE (condition, pattern->in[SECTION_WHEN])
        meet(&draft, condition);
    if (!draft.recipients.count) {
        bool is_to_owner = !draft.places_owner && !variant.avoids_owner && !is_sent;
        add_recipient(&draft, is_to_owner ? WITNESS_OWNER : "list@elsewhere.example", BOX_TO);
        made->chosen |= variant.avoids_owner ? MAIL_RECIPIENTS : 0;
    }
    complete(&draft);
    return made;
}
