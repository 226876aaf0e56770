/* Tells mail from other files. */
#include "formats/compound/compound.h"
#include "mail/header.h"
#include "mail/input.h"
#include "mail/scan.h"

enum {
    SAMPLE_SIZE = 4096
};

/* Rewrites the sample in place with a byte for each character, and LF for a CR that is alone. */
static span narrowed(uint8_t *sample, size_t size)
{
    byte_order order = byte_order_of(span_of(sample, size));
    span text = span_from(span_of(sample, size), order.mark_size);
    if (order.codepage == CHARSET_UTF16 || order.codepage == CHARSET_UTF16_BIG) {
        size_t low = order.codepage == CHARSET_UTF16_BIG;
        size_t count = text.size / 2;
        for (size_t i = 0; i < count; i++)
            sample[i] = text.data[2 * i + 1 - low] ? '?' : text.data[2 * i + low];
        text = span_of(sample, count);
    }
    if (find_byte(text, 0, '\n') + 1 >= text.size)
        for (size_t i = 0; i < size; i++)
            sample[i] = sample[i] == '\r' ? '\n' : sample[i];
    return text;
}

/* YAML looks much like a header, and our own has keys such as `subject` and `from`. */
static bool is_header_of_mail(span text)
{
    bool has_known_field = false;
    for (size_t at = 0; at < text.size;) {
        bool is_first = at == 0;
        span line = next_line(text, &at);
        span name = field_name_in(line);
        if (!line.size)
            break;
        if (is_first && (!name.size || !is_letter_or_digit(name.data[0])))
            return false;
        if (span_equal(name, LITERAL("format")) || span_equal(name, LITERAL("me")) ||
            span_equal(name, LITERAL("tests")))
            return false;
        has_known_field = has_known_field || (name.size && is_field_of_mail(name));
    }
    return has_known_field;
}

mail_form mail_form_of(const mailbox_source *source)
{
    uint8_t sample[SAMPLE_SIZE];
    size_t size = source->size < sizeof sample ? (size_t)source->size : sizeof sample;
    if (!size || !source->read(source->context, 0, sample, size))
        return NOT_MAIL;
    if (compound_detect(span_of(sample, size)))
        return may_be_msg(source, span_of(sample, size)) ? MAIL_MSG : NOT_MAIL;
    if (sample[0] == '!' && mailbox_has_signature(source))
        return MAIL_MAILBOX;
    span text = without_empty_lines(narrowed(sample, size));
    if (starts_mbox_message(text))
        return MAIL_MBOX;
    span header = without_envelope(text);
    return !is_header_of_mail(header) ? NOT_MAIL : header.size < text.size ? MAIL_MBOX : MAIL_EML;
}
