/* Makes a mail_message of the properties of a message in a .msg or a mailbox. */
#include "base/dates.h"
#include "formats/message/message.h"
#include "mail/header.h"
#include "mail/html.h"
#include "mail/rtf.h"
#include "mail/scan.h"
#include "mapi/entry_id.h"
#include "mapi/property.h"

enum {
    HAS_ATTACHMENT_BIT = 0x10,
    SHOWN_IN_HTML_BIT = 4,
    RECIPIENT_TYPE_MASK = 0xFF, /* the bits above tell whether it was sent */
    FLAGGED = 2,
    DAYS_FROM_1601 = 109205 /* to 1899-12-30 */
};

typedef struct stored_reader {
    const mail_reading *reading;
    arena *arena;
    const stored_object *own;
    int codepage; /* of 8-bit strings, or 0 */
} stored_reader;

static stored_value value_in(const stored_object *object, mail_property property)
{
    for (size_t i = 0; i < object->count; i++)
        if (object->items[i].property == property && object->items[i].bytes.size)
            return object->items[i];
    return (stored_value){property};
}

static int64_t number_in(const stored_object *object, mail_property property, int64_t otherwise)
{
    stored_value value = value_in(object, property);
    if (value.type == PT_BOOLEAN)
        return value.bytes.data[0] != 0;
    return value.type == PT_LONG && value.bytes.size >= 4 ? (int64_t)load_u32(value.bytes.data)
                                                          : otherwise;
}

static converted string_of(const stored_reader *in, stored_value value)
{
    charsets *charsets = in->reading->charsets;
    span bytes = type_is_string(value.type) ? value.bytes : NO_BYTES;
    converted text;
    if (value.type == PT_UNICODE) {
        bytes.size -= bytes.size % 2 && !bytes.data[bytes.size - 1];
        text = to_utf8(charsets, in->arena, CHARSET_UTF16, bytes);
    } else {
        bytes.size = find_byte(bytes, 0, 0);
        text = to_utf8(charsets, in->arena, in->codepage, bytes);
    }
    text.utf8.size = find_byte(text.utf8, 0, 0);
    return text;
}

/* Returns NULL for a string that is missing or empty. */
static const char *text_in(const stored_reader *in, const stored_object *object,
                           mail_property property)
{
    return text_of_utf8_or_null(in->arena, string_of(in, value_in(object, property)).utf8);
}

static int codepage_in(const mail_reading *reading, const stored_object *own)
{
    int stated = (uint16_t)number_in(own, MAIL_STATED_CODEPAGE, 0);
    /* What the user gives is better than what is inferred. */
    if (reading->visitor->codepage && !message_codepage_of(reading->job, stated, 0, 0))
        return reading->visitor->codepage;
    return message_codepage_of(reading->job, stated, (uint16_t)number_in(own, MAIL_LOCALE, 0),
                               (uint16_t)number_in(own, MAIL_INTERNET_CODEPAGE, 0));
}

static void add_address(mail_person *person, const char *type, const char *address)
{
    if (!address || person->address || person->exchange)
        return;
    if (text_equal_any_case(type, "EX") || text_starts_any_case(address, "/o="))
        person->exchange = address;
    else if (text_equal_any_case(type, "SMTP") || strchr(address, '@'))
        person->address = address;
}

/* `first` is the property of the person's name. */
static mail_person person_in(const stored_reader *in, const stored_object *object, unsigned first)
{
    mail_person person = {text_in(in, object, first + PERSON_NAME)};
    add_address(&person, text_in(in, object, first + PERSON_ADDRESS_TYPE),
                text_in(in, object, first + PERSON_ADDRESS));
    span id = value_in(object, first + PERSON_ENTRY_ID).bytes;
    codepage codepage =
        codepage_of(in->reading->job, in->codepage ? in->codepage : DEFAULT_CODEPAGE);
    one_off typed;
    if (one_off_parse(&codepage, in->arena, id, &typed) && *typed.email)
        add_address(&person, typed.type, typed.email);
    add_address(&person, "EX", exchange_id_parse(&codepage, in->arena, id));
    const char *type;
    const char *address;
    if (search_key_parse(in->arena, value_in(object, first + PERSON_SEARCH_KEY).bytes, &type,
                         &address) &&
        *address)
        add_address(&person, type, address);
    if (!person.address)
        person.address = text_in(in, object, first + PERSON_SMTP_ADDRESS);
    return person;
}

/* A message that was only partly downloaded has the names of its recipients, and no more. */
static void add_displayed_names(const stored_reader *in, recipient_vector *recipients)
{
    for (unsigned box = BOX_TO; box <= BOX_BCC; box++) {
        span names = string_of(in, value_in(in->own, MAIL_DISPLAY_TO + box)).utf8;
        for (size_t at = 0, end; at < names.size; at = end + 1) {
            end = find_byte(names, at, ';');
            const char *name =
                text_of_utf8_or_null(in->arena, trimmed(span_between(names, at, end)));
            if (name)
                *PUSH(recipients) = (mail_recipient){{name}, (recipient_box)box};
        }
    }
}

static void read_people(const stored_reader *in, const stored_objects *rows, mail_message *message)
{
    mail_person sender = person_in(in, in->own, MAIL_SENDER_NAME);
    mail_person author = person_in(in, in->own, MAIL_AUTHOR_NAME);
    message->sender = sender.name || sender.address || sender.exchange ? sender : author;
    message->author = author.name || author.address || author.exchange ? author : sender;
    if (text_equal_any_case(sender.exchange, author.exchange))
        message->sender.address = message->author.address =
            sender.address ? sender.address : author.address;
    recipient_vector recipients = VECTOR_IN(in->arena);
    for (size_t i = 0; i < rows->count; i++) {
        int64_t type = number_in(&rows->items[i], MAIL_RECIPIENT_TYPE, 1) & RECIPIENT_TYPE_MASK;
        if (type >= 1 && type <= 3)
            *PUSH(&recipients) = (mail_recipient){
                person_in(in, &rows->items[i], MAIL_RECIPIENT_NAME), (recipient_box)(type - 1)};
    }
    if (!rows->count)
        add_displayed_names(in, &recipients);
    message->recipients = recipients.items;
    message->recipient_count = recipients.count;
}

static void read_subject(const stored_reader *in, mail_message *message)
{
    stored_value value = value_in(in->own, MAIL_SUBJECT_TEXT);
    /* In a mailbox, it may start with a marker and the length of its prefix. */
    size_t unit = value.type == PT_UNICODE ? 2 : 1;
    if (byte_at(value.bytes, 0) == 1 && (unit == 1 || !byte_at(value.bytes, 1)))
        value.bytes = span_from(value.bytes, 2 * unit);
    const stored_value halves[] = {value_in(in->own, MAIL_SUBJECT_PREFIX),
                                   value_in(in->own, MAIL_SUBJECT_REST)};
    writer subject = writer_in(in->arena);
    for (size_t i = 0; i < (value.bytes.size ? 1 : COUNT_OF(halves)); i++) {
        converted part = string_of(in, value.bytes.size ? value : halves[i]);
        write_bytes(&subject, part.utf8);
        message->subject_is_incomplete |= part.is_doubtful;
    }
    message->subject = text_of_utf8(in->arena, writer_bytes(&subject));
}

static mail_text html_body(const stored_reader *in, stored_value value)
{
    int charset = charset_numbered(number_in(in->own, MAIL_INTERNET_CODEPAGE, 0));
    converted html = value.type == PT_UNICODE
                         ? string_of(in, value)
                         : to_utf8(in->reading->charsets, in->arena,
                                   charset ? charset : charset_in_html(value.bytes), value.bytes);
    writer text = writer_in(in->arena);
    writer aside = writer_in(in->arena);
    write_html_as_text(&text, &aside, html.utf8);
    return (mail_text){writer_bytes(&text), writer_bytes(&aside), html.is_doubtful};
}

static mail_text body_in(const stored_reader *in)
{
    converted plain = string_of(in, value_in(in->own, MAIL_PLAIN_BODY));
    stored_value html = value_in(in->own, MAIL_HTML_BODY);
    span rtf = value_in(in->own, MAIL_RTF_BODY).bytes;
    if (trimmed(plain.utf8).size || !(html.bytes.size || rtf.size))
        return (mail_text){plain.utf8, .is_incomplete = plain.is_doubtful};
    if (html.bytes.size)
        return html_body(in, html);
    if (!unpack_rtf(in->arena, rtf, &rtf))
        return (mail_text){.is_incomplete = true};
    return text_of_rtf(in->reading->charsets, in->arena, rtf);
}

static mail_text headers_in(const stored_reader *in)
{
    converted block = string_of(in, value_in(in->own, MAIL_TRANSPORT_HEADERS));
    /* Exchange 2003 puts a line of its own before them. */
    size_t start = 0;
    if (!field_name_in(block.utf8).size)
        next_line(block.utf8, &start);
    mail_header header = split_header(in->arena, span_from(block.utf8, start));
    mail_text text = searchable_header(&(field_decoder){in->reading->charsets, in->arena}, &header);
    return (mail_text){block.utf8, text.doubtful, text.is_incomplete || block.is_doubtful};
}

static void read_attachments(const stored_reader *in, const stored_objects *attachments,
                             mail_message *message)
{
    if (!attachments->count)
        message->has_attachment =
            truth_of(number_in(in->own, MAIL_MESSAGE_FLAGS, 0) & HAS_ATTACHMENT_BIT);
    /* The real content of a signed or encrypted message is in its one attachment. */
    bool is_wrapped =
        text_find_any_case(message->message_class, ".SMIME") && attachments->count == 1;
    for (size_t i = 0; i < attachments->count; i++) {
        const stored_object *attachment = &attachments->items[i];
        const char *name = text_in(in, attachment, MAIL_ATTACHMENT_NAME);
        bool is_protected = name && text_ends_any_case(name, ".rpmsg");
        bool is_shown = number_in(attachment, MAIL_ATTACHMENT_IS_HIDDEN, 0) ||
                        number_in(attachment, MAIL_ATTACHMENT_FLAGS, 0) & SHOWN_IN_HTML_BIT;
        message->body.is_incomplete |= is_protected;
        message->has_attachment =
            truth_or(message->has_attachment,
                     is_shown || is_wrapped || is_protected ? TRUTH_UNSURE : TRUTH_YES);
    }
    if (is_wrapped)
        message->body.is_incomplete |=
            !trimmed(message->body.sure).size ||
            !text_find_any_case(message->message_class, "MultipartSigned");
}

static void read_categories(const stored_reader *in, mail_message *message)
{
    VECTOR(const char *) names = VECTOR_IN(in->arena);
    for (size_t i = 0; i < in->own->count; i++) {
        stored_value value = in->own->items[i];
        span name = value.property == MAIL_KEYWORDS ? string_of(in, value).utf8 : NO_BYTES;
        if (name.size)
            *PUSH(&names) = text_of_utf8(in->arena, name);
    }
    message->categories = names.items;
    message->category_count = names.count;
}

static void read_time(const stored_object *own, mail_message *message)
{
    stored_value time = value_in(own, MAIL_DELIVERY_TIME);
    if (time.type != PT_SYSTIME)
        time = value_in(own, MAIL_SUBMIT_TIME);
    if (time.type != PT_SYSTIME || time.bytes.size != sizeof(uint64_t) ||
        !load_u64(time.bytes.data))
        return;
    message->received_kind = TIME_UTC;
    message->received = (int64_t)(load_u64(time.bytes.data) / TICKS_PER_SECOND) -
                        (int64_t)DAYS_FROM_1601 * SECONDS_PER_DAY;
}

mail_message message_of_stored(const mail_reading *reading, const stored_message *stored)
{
    const stored_object *own = &stored->own;
    stored_reader in = {reading, reading->arena, own, codepage_in(reading, own)};
    const char *message_class = text_in(&in, own, MAIL_CLASS);
    int64_t size = number_in(own, MAIL_STORED_SIZE, 0);
    mail_message message = {.is_stored = true,
                            .body = body_in(&in),
                            .headers = headers_in(&in),
                            .message_class = message_class ? message_class : NOTE_CLASS,
                            .least_size = size ? size : stored->least_size,
                            .most_size = size ? size : stored->most_size,
                            .importance = number_in(own, MAIL_IMPORTANCE_LEVEL, IMPORTANCE_NORMAL),
                            .sensitivity = number_in(own, MAIL_SENSITIVITY_LEVEL, 0),
                            .is_flagged = number_in(own, MAIL_FLAG_STATUS, 0) == FLAGGED,
                            .flag_text = text_in(&in, own, MAIL_FLAG_REQUEST)};
    read_people(&in, &stored->recipients, &message);
    read_subject(&in, &message);
    read_attachments(&in, &stored->attachments, &message);
    read_categories(&in, &message);
    read_time(own, &message);
    return message;
}

bool is_class_of_mail(const char *message_class)
{
    span name = span_of_text(message_class);
    if (!starts_with_word(name, "ipm."))
        return starts_with_word(name, "report.") || is_word(name, "ipm");
    size_t start = strlen("ipm.");
    return !is_among(span_between(name, start, find_byte(name, start, '.')),
                     "contact distlist abchperson appointment task stickynote activity document "
                     "configuration microsoft ole ");
}
