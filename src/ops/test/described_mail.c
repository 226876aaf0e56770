#include "ops/test/described_mail.h"

#include "base/dates.h"
#include "base/unicode.h"
#include "formats/rules/rules.h"
#include "meaning/searched_text.h"

enum {
    KILOBYTE = 1024,
    LARGEST_OVERHEAD = 4 * KILOBYTE
};

mail_person described_person(job *job, const node *written)
{
    if (!node_is(written, NODE_TEXT))
        return (mail_person){0};
    mail_person who = person_named(job->arena, written->text);
    if (!who.address && !who.exchange)
        node_error(job, written,
                   "'%s' is not one person's address; write it like kim@corp.example or "
                   "Kim <kim@corp.example>, and several people as a list in [ ]",
                   text_excerpt(job->arena, written->text));
    return who;
}

static void write_header(writer *headers, const char *name, const node *value)
{
    if (node_is(value, NODE_TEXT))
        write_printf(headers, "%s: %s\r\n", name, value->text);
    EACH (item, value)
        write_printf(headers, "%s%s%s%s", item == value->first ? name : "",
                     item == value->first ? ": " : ", ", node_text(item, ""),
                     item->next ? "" : "\r\n");
}

static void read_people(job *job, const node *mail, mail_message *message, writer *headers)
{
    static const struct {
        const char *key, *header;
    } boxes[] = {[BOX_TO] = {"to", "To"}, [BOX_CC] = {"cc", "Cc"}, [BOX_BCC] = {"bcc"}};
    const node *sender = map_get(mail, "sender");
    message->author = described_person(job, map_get(mail, "from"));
    message->sender = sender ? described_person(job, sender) : message->author;
    write_header(headers, "From", map_get(mail, "from"));
    write_header(headers, "Sender", sender);
    VECTOR(mail_recipient) recipients = VECTOR_IN(job->arena);
    for (recipient_box box = BOX_TO; box <= BOX_BCC; box++) {
        const node *people = map_get(mail, boxes[box].key);
        EACH (person, people)
            *PUSH(&recipients) = (mail_recipient){described_person(job, person), box};
        if (boxes[box].header)
            write_header(headers, boxes[box].header, people);
    }
    message->recipients = recipients.items;
    message->recipient_count = recipients.count;
}

static void read_marks(arena *arena, const node *mail, mail_message *message)
{
    message->importance =
        word_value(importance_shape.words, map_get(mail, "importance"), IMPORTANCE_NORMAL);
    message->sensitivity = word_value(sensitivity_shape.words, map_get(mail, "sensitivity"), 0);
    message->flag_text = map_text(mail, "flag", NULL);
    message->is_flagged = message->flag_text != NULL;
    const node *categories = map_get(mail, "categories");
    const char **names = NEW_ARRAY(arena, const char *, node_count(categories));
    message->categories = names;
    EACH (category, categories)
        names[message->category_count++] = node_text(category, "");
}

static void read_size(const node *mail, mail_message *message)
{
    int64_t stated = map_integer(mail, "size-kb", -1);
    int64_t of_text = (int64_t)(message->headers.sure.size + message->body.sure.size);
    message->least_size = stated >= 0 ? stated * KILOBYTE : of_text;
    message->most_size = stated >= 0               ? stated * KILOBYTE
                         : message->has_attachment ? INT64_MAX
                                                   : 2 * of_text + LARGEST_OVERHEAD;
}

static void read_time(const node *mail, mail_message *message)
{
    moment when;
    if (parse_moment(map_text(mail, "received", ""), &when) != DATE_VALID)
        return;
    message->received_kind = when.has_time ? TIME_LOCAL : TIME_LOCAL_DAY;
    message->received = when.day * SECONDS_PER_DAY + when.second;
}

const mail_message *described_mail(job *job, const node *mail)
{
    arena *arena = job->arena;
    mail_message *message = NEW(arena, mail_message);
    writer headers = writer_in(arena);
    read_people(job, mail, message, &headers);
    message->subject = map_text(mail, "subject", "");
    write_header(&headers, "Subject", map_get(mail, "subject"));
    EACH (line, map_get(mail, "headers"))
        write_printf(&headers, "%s\r\n", node_text(line, ""));
    message->headers.sure = unescaped(arena, writer_text(&headers));
    message->body.sure = unescaped(arena, map_text(mail, "body", ""));
    message->message_class = map_text(mail, "class", NOTE_CLASS);
    message->has_attachment = truth_of(map_boolean(mail, "has-attachment", false));
    read_marks(arena, mail, message);
    read_size(mail, message);
    read_time(mail, message);
    return message;
}
