#include "mail/mime.h"

#include "base/unicode.h"
#include "mail/html.h"
#include "mail/scan.h"
#include "mail/transfer.h"

enum {
    DEEPEST_PART = 32,
    MOST_PARTS = 10000
};

/* What a part is within the multipart around it. */
typedef struct setting {
    size_t depth;
    bool is_alternative; /* it is, or lies in, one of several forms of the same content */
    bool is_related;     /* the body refers to it */
    bool is_in_digest, is_in_report;
} setting;

typedef struct walk {
    const mail_reading *reading;
    arena *arena;
    mime_content content;
    writer doubtful;
    size_t parts;
    span plain, html; /* the two forms of the body, as UTF-8 */
    span calendar;
    bool has_plain, has_html;
    bool is_past_body; /* further text is no other form of the body, but follows it */
} walk;

static void visit_part(walk *state, const mail_header *part, setting setting);

static void note_attachment(walk *state, truth is_one)
{
    state->content.has_attachment = truth_or(state->content.has_attachment, is_one);
}

static void note_unreadable(walk *state)
{
    state->content.body.is_incomplete = true;
    note_attachment(state, TRUTH_UNSURE);
}

static void set_class(walk *state, const char *message_class, const char *other_class)
{
    if (text_equal(state->content.message_class, NOTE_CLASS)) {
        state->content.message_class = message_class;
        state->content.other_class = other_class;
    }
}

static span type_parameter(const walk *state, const mail_header *part, const char *name)
{
    return field_parameter(state->arena, part, "content-type", name);
}

static span bytes_of(walk *state, const mail_header *part)
{
    span encoding = field_word(part, "content-transfer-encoding");
    writer bytes = writer_in(state->arena);
    if (is_word(encoding, "base64")) {
        state->content.body.is_incomplete |= !write_from_base64(&bytes, part->body);
    } else if (is_word(encoding, "quoted-printable")) {
        write_from_quoted_printable(&bytes, part->body);
    } else {
        state->content.body.is_incomplete |=
            encoding.size && !is_among(encoding, "7bit 8bit binary 7-bit 8-bit 7bits 8bits ");
        return part->body;
    }
    return writer_bytes(&bytes);
}

static span text_of(walk *state, const mail_header *part, bool is_html)
{
    const mail_reading *reading = state->reading;
    span bytes = bytes_of(state, part);
    int charset = charset_named(type_parameter(state, part, "charset"));
    if (charset == CHARSET_UNNAMED && is_html)
        charset = charset_in_html(bytes);
    if (state->content.charset == CHARSET_UNNAMED)
        state->content.charset = charset;
    if (reading->is_resaved && bytes.data == part->body.data && !is_ascii(bytes) &&
        utf8_valid_length(bytes) == bytes.size)
        charset = CHARSET_UTF8;
    converted text =
        charset == CHARSET_UNNAMED
            ? unnamed_to_utf8(reading->charsets, state->arena, reading->visitor->codepage, bytes)
            : to_utf8(reading->charsets, state->arena, charset, bytes);
    state->content.body.is_incomplete |= text.is_doubtful;
    state->content.text_size += part->body.size;
    if (is_html || !is_word(type_parameter(state, part, "format"), "flowed"))
        return text.utf8;
    return unflowed(state->arena, text.utf8, is_word(type_parameter(state, part, "delsp"), "yes"));
}

static void add_doubtful(walk *state, span text, bool is_html)
{
    writer aside = writer_in(state->arena);
    if (is_html)
        write_html_as_text(&state->doubtful, &aside, text);
    write_bytes(&state->doubtful, is_html ? writer_bytes(&aside) : text);
    if (!is_html)
        write_char(&state->doubtful, '\n');
}

/* Plain text may hold encrypted text, or a file in the way that was usual before MIME. */
static void look_for_blocks(walk *state, span text)
{
    for (size_t at = 0; at < text.size;) {
        span line = next_line(text, &at);
        if (span_starts_with(line, LITERAL("-----BEGIN PGP MESSAGE")))
            state->content.body.is_incomplete = true;
        if (span_starts_with(line, LITERAL("begin ")) && ascii_is_digit((char)byte_at(line, 6)) &&
            ascii_is_digit((char)byte_at(line, 8)))
            note_attachment(state, TRUTH_UNSURE);
    }
}

static void visit_text(walk *state, const mail_header *part, bool is_html)
{
    span text = text_of(state, part, is_html);
    bool *is_taken = is_html ? &state->has_html : &state->has_plain;
    if (!is_html)
        look_for_blocks(state, text);
    if (!state->is_past_body && !*is_taken) {
        *(is_html ? &state->html : &state->plain) = text;
        *is_taken = true;
        return;
    }
    /* Exchange joins further text to the body, or makes an attachment of it. */
    add_doubtful(state, text, is_html);
    note_attachment(state, TRUTH_UNSURE);
}

static void visit_calendar(walk *state, const mail_header *part, bool is_file)
{
    bool was_incomplete = state->content.body.is_incomplete;
    span text = unfolded_calendar(state->arena,
                                  is_file ? bytes_of(state, part) : text_of(state, part, false));
    const char *meeting = class_of_calendar(type_parameter(state, part, "method"), text);
    if (is_file)
        state->content.body.is_incomplete = was_incomplete;
    else
        state->calendar = text;
    if (meeting)
        set_class(state, is_file ? NOTE_CLASS : meeting, is_file ? meeting : NULL);
    /* The file of an invitation is used up when Exchange makes a meeting request of it. */
    if (is_file || !meeting)
        note_attachment(state, is_file && !meeting ? TRUTH_YES : TRUTH_UNSURE);
}

static void visit_report(walk *state, const mail_header *part, span type)
{
    span text = text_of(state, part, false);
    bool is_delivery = find_word(type, 0, "delivery") < type.size;
    set_class(state, is_delivery ? class_of_delivery_report(text) : class_of_read_report(text),
              NULL);
    add_doubtful(state, text, false);
}

/* Returns whether the part wraps the real content in a way that is not read. */
static bool visit_wrapper(walk *state, span type, span name, setting setting)
{
    if (is_among(type, "application/ms-tnef application/vnd.ms-tnef ") ||
        is_word(name, "winmail.dat"))
        set_class(state, NULL, NULL);
    else if (setting.depth == 0 &&
             (is_among(type, "application/pkcs7-mime application/x-pkcs7-mime ") ||
              is_word(name, "smime.p7m")))
        set_class(state, "IPM.Note.SMIME", NULL);
    else if (!is_word(type, "application/x-microsoft-rpmsg-message") &&
             !is_word(name, "message.rpmsg") && !is_word(name, "message_v2.rpmsg") &&
             !is_word(name, "message_v4.rpmsg"))
        return false;
    note_unreadable(state);
    return true;
}

static void visit_leaf(walk *state, const mail_header *part, span type, setting setting)
{
    span disposition = field_word(part, "content-disposition");
    span name = field_parameter(state->arena, part, "content-disposition", "filename");
    if (!name.size)
        name = type_parameter(state, part, "name");
    bool is_attached =
        is_word(disposition, "attachment") ||
        (name.size && !disposition.size && state->is_past_body && !setting.is_related);
    bool is_html = is_word(type, "text/html");
    if (is_among(type, "text/calendar application/ics ")) {
        visit_calendar(state, part,
                       is_attached || (name.size && !setting.is_alternative && setting.depth > 0));
    } else if ((is_html || is_word(type, "text/plain")) && !is_attached) {
        visit_text(state, part, is_html);
        if (name.size)
            note_attachment(state, TRUTH_UNSURE);
    } else if (setting.is_in_report &&
               is_among(type, "message/delivery-status message/global-delivery-status "
                              "message/disposition-notification "
                              "message/global-disposition-notification ")) {
        visit_report(state, part, type);
    } else if (starts_with_word(type, "text/") && !is_attached && !name.size &&
               !state->is_past_body) {
        /* This is a rarer form of the body, such as enriched text. */
        add_doubtful(state, text_of(state, part, false), find_word(type, 0, "html") < type.size);
        if (!setting.is_alternative)
            note_unreadable(state);
    } else if (!visit_wrapper(state, type, name, setting)) {
        bool is_shown = setting.is_related
                            ? !is_attached || find_field(part, "content-id")
                            : starts_with_word(type, "image/") && !is_attached &&
                                  (disposition.size || find_field(part, "content-id"));
        bool is_signature =
            is_among(type, "application/pkcs7-signature application/x-pkcs7-signature "
                           "application/pgp-signature ");
        note_attachment(state, is_shown || is_signature || setting.is_in_report ? TRUTH_UNSURE
                                                                                : TRUTH_YES);
    }
}

typedef struct delimiter {
    size_t start, end; /* of its line, with the line break before it */
    bool is_found, is_last;
} delimiter;

static delimiter find_delimiter(span body, size_t at, span boundary)
{
    for (size_t from = at; at < body.size;) {
        size_t start = at;
        span line = next_line(body, &at);
        if (byte_at(line, 0) != '-' || byte_at(line, 1) != '-' ||
            !span_starts_with(span_from(line, 2), boundary))
            continue;
        span rest = trimmed(span_from(line, 2 + boundary.size));
        if (rest.size && !span_equal(rest, LITERAL("--")))
            continue;
        start -= start > from;
        start -= start > from && body.data[start - 1] == '\r';
        return (delimiter){start, at, true, rest.size > 0};
    }
    return (delimiter){body.size, body.size, false, true};
}

static void note_security(walk *state, const mail_header *part, span subtype)
{
    if (is_word(subtype, "signed")) {
        span protocol = type_parameter(state, part, "protocol");
        set_class(state, "IPM.Note.SMIME.MultipartSigned",
                  find_word(protocol, 0, "pkcs7") < protocol.size ? NULL : NOTE_CLASS);
    }
}

static void visit_multipart(walk *state, const mail_header *part, span subtype, setting outer)
{
    span boundary = trimmed(type_parameter(state, part, "boundary"));
    delimiter before = find_delimiter(part->body, 0, boundary);
    if (!boundary.size || before.is_last || outer.depth == DEEPEST_PART ||
        is_word(subtype, "encrypted")) {
        note_unreadable(state);
        return;
    }
    if (outer.depth == 0)
        note_security(state, part, subtype);
    bool has_forms = is_word(subtype, "alternative");
    setting inner = {outer.depth + 1, outer.is_alternative || has_forms,
                     is_word(subtype, "related"), is_word(subtype, "digest"),
                     is_word(subtype, "report")};
    bool was_past_body = state->is_past_body;
    while (!before.is_last && ++state->parts <= MOST_PARTS) {
        delimiter after = find_delimiter(part->body, before.end, boundary);
        mail_header child =
            split_header(state->arena, span_between(part->body, before.end, after.start));
        if (child.stray_line || child.block.size > LARGEST_HEADER)
            note_unreadable(state);
        int forms_before = state->has_plain + state->has_html;
        visit_part(state, &child, inner);
        if (has_forms)
            state->is_past_body = was_past_body;
        else
            state->is_past_body |= state->has_plain + state->has_html > forms_before;
        before = after;
    }
    if (!before.is_found || !before.is_last)
        note_unreadable(state);
}

static void visit_part(walk *state, const mail_header *part, setting setting)
{
    span type = field_word(part, "content-type");
    if (find_byte(type, 0, '/') == type.size)
        type = setting.is_in_digest ? LITERAL("message/rfc822") : LITERAL("text/plain");
    if (starts_with_word(type, "multipart/"))
        visit_multipart(state, part, span_from(type, strlen("multipart/")), setting);
    else
        visit_leaf(state, part, type, setting);
}

mime_content read_mime(const mail_reading *reading, const mail_header *header)
{
    walk state = {
        reading, reading->arena, {.message_class = NOTE_CLASS}, writer_in(reading->arena)};
    visit_part(&state, header, (setting){0});
    mail_text *body = &state.content.body;
    if (trimmed(state.plain).size || !state.has_html) {
        body->sure = state.plain;
        add_doubtful(&state, state.html, true);
    } else {
        writer text = writer_in(state.arena);
        write_html_as_text(&text, &state.doubtful, state.html);
        body->sure = writer_bytes(&text);
    }
    /* An invitation without other text has its description as the body. */
    if (!trimmed(body->sure).size)
        write_bytes(&state.doubtful, state.calendar);
    body->doubtful = writer_bytes(&state.doubtful);
    return state.content;
}
