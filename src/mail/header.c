#include "mail/header.h"

#include "mail/scan.h"
#include "mail/transfer.h"

enum {
    MOST_PARAMETER_PIECES = 100
};

span field_name_in(span line)
{
    size_t size = 0;
    while (size < line.size && line.data[size] > ' ' && line.data[size] < 0x7F &&
           line.data[size] != ':')
        size++;
    size_t colon = size;
    while (is_blank(byte_at(line, colon)))
        colon++;
    return byte_at(line, colon) == ':' ? span_of(line.data, size) : NO_BYTES;
}

bool is_field_of_mail(span name)
{
    return is_among(name, "received from to cc bcc subject date sender reply-to return-path "
                          "delivered-to envelope-to message-id in-reply-to references mime-version "
                          "content-type dkim-signature authentication-results received-spf "
                          "importance sensitivity keywords auto-submitted thread-topic ") ||
           starts_with_word(name, "x-") || starts_with_word(name, "arc-") ||
           starts_with_word(name, "list-") || starts_with_word(name, "resent-");
}

span without_empty_lines(span text)
{
    size_t start = 0;
    for (size_t at = 0; is_white(byte_at(text, at)); at++)
        if (text.data[at] == '\n')
            start = at + 1;
    return span_from(text, start);
}

span without_envelope(span text)
{
    while (span_starts_with(span_from(text, byte_at(text, 0) == '>'), LITERAL("From ")) &&
           !field_name_in(text).size)
        text = span_from(text, find_byte(text, 0, '\n') + 1);
    return text;
}

static bool has_field_before_empty_line(span bytes, size_t at)
{
    for (span line; (line = next_line(bytes, &at)).size;)
        if (field_name_in(line).size)
            return true;
    return false;
}

mail_header split_header(arena *arena, span bytes)
{
    mail_header header = {.fields = VECTOR_IN(arena)};
    size_t end = 0;
    for (size_t at = 0, number = 1; at < bytes.size && at <= LARGEST_HEADER; number++) {
        span line = next_line(bytes, &at);
        span name = field_name_in(line);
        size_t count = header.fields.count;
        if (name.size) {
            size_t start = find_byte(line, name.size, ':') + 1;
            *PUSH(&header.fields) = (header_field){name, {line.data + start, line.size - start}};
        } else if (count && is_blank(byte_at(line, 0))) {
            span *value = &header.fields.items[count - 1].value;
            value->size = (size_t)(line.data + line.size - value->data);
        } else {
            /* As for mail servers, the body starts at the first line that is no field. */
            if (line.size && count && has_field_before_empty_line(bytes, at))
                header.stray_line = number;
            header.body = span_from(bytes, line.size ? end : at);
            header.has_end = true;
            break;
        }
        end = at;
    }
    header.block = span_of(bytes.data, end);
    return header;
}

const header_field *find_field(const mail_header *header, const char *name)
{
    size_t size = strlen(name);
    for (size_t i = 0; i < header->fields.count; i++) {
        const header_field *field = &header->fields.items[i];
        if (field->name.size == size && starts_with_word(field->name, name))
            return field;
    }
    return NULL;
}

size_t skip_comments(span text, size_t at)
{
    for (size_t depth = 0; at < text.size; at++) {
        uint8_t c = text.data[at];
        if (c == '(')
            depth++;
        else if (depth && c == ')')
            depth--;
        else if (depth && c == '\\' && at + 1 < text.size)
            at++;
        else if (!depth && !is_white(c))
            break;
    }
    return at;
}

size_t write_unquoted(writer *out, span text, size_t at)
{
    for (at++; at < text.size && text.data[at] != '"'; at++) {
        at += text.data[at] == '\\' && at + 1 < text.size;
        if (text.data[at] != '\r' && text.data[at] != '\n')
            write_u8(out, text.data[at]);
    }
    return at + (at < text.size);
}

span unfolded(arena *arena, span value)
{
    value = trimmed(value);
    if (find_byte(value, 0, '\n') == value.size)
        return value;
    writer out = writer_in(arena);
    writer_room(&out, value.size);
    for (size_t at = 0; at < value.size;) {
        span line = next_line(value, &at);
        /* Many programs fold a line by putting a break and a tab in the place of a space. */
        bool has_tab = byte_at(line, 0) == '\t';
        if (has_tab)
            write_char(&out, ' ');
        write_bytes(&out, span_from(line, has_tab));
    }
    return writer_bytes(&out);
}

static span take_word(span text, size_t *at)
{
    size_t start = *at = skip_comments(text, *at);
    while (*at < text.size && text.data[*at] > ' ' && !is_one_of(text.data[*at], ";=(\""))
        ++*at;
    return span_between(text, start, *at);
}

span field_word(const mail_header *header, const char *name)
{
    const header_field *field = find_field(header, name);
    if (!field)
        return NO_BYTES;
    size_t at = skip_comments(field->value, 0);
    at += byte_at(field->value, at) == '"';
    return take_word(field->value, &at);
}

static span take_parameter_value(arena *arena, span text, size_t *at)
{
    size_t start = *at = skip_comments(text, *at);
    if (byte_at(text, start) == '"') {
        writer value = writer_in(arena);
        *at = write_unquoted(&value, text, start);
        return writer_bytes(&value);
    }
    while (*at < text.size && !is_white(text.data[*at]) && text.data[*at] != ';')
        ++*at;
    return span_between(text, start, *at);
}

/* Takes a piece of a value in the form of RFC 2231. `suffix` is what follows the first star in the
 * parameter's name: a number, a star for percent signs, both, or nothing. */
static void keep_piece(arena *arena, span suffix, span value, span *pieces, size_t *count)
{
    size_t number = 0;
    size_t digits = 0;
    for (; digits < 3 && ascii_is_digit((char)byte_at(suffix, digits)); digits++)
        number = number * 10 + (size_t)(suffix.data[digits] - '0');
    if (number >= MOST_PARAMETER_PIECES)
        return;
    if (!digits || byte_at(suffix, digits) == '*') {
        size_t language_end = find_byte(value, find_byte(value, 0, '\'') + 1, '\'');
        if (number == 0 && language_end < value.size)
            value = span_from(value, language_end + 1);
        writer bytes = writer_in(arena);
        write_unescaped(&bytes, value, '%', ' ');
        value = writer_bytes(&bytes);
    }
    while (*count <= number)
        pieces[(*count)++] = NO_BYTES;
    pieces[number] = value;
}

span field_parameter(arena *arena, const mail_header *header, const char *name,
                     const char *parameter)
{
    const header_field *field = find_field(header, name);
    span text = field ? field->value : NO_BYTES;
    span pieces[MOST_PARAMETER_PIECES];
    size_t count = 0;
    size_t size = strlen(parameter);
    for (size_t at = 0; at < text.size;) {
        span key = take_word(text, &at);
        at = skip_comments(text, at);
        if (byte_at(text, at) != '=') {
            at += !key.size;
            continue;
        }
        at++;
        span value = take_parameter_value(arena, text, &at);
        if (is_word(key, parameter))
            return value;
        if (starts_with_word(key, parameter) && byte_at(key, size) == '*')
            keep_piece(arena, span_from(key, size + 1), value, pieces, &count);
    }
    writer joined = writer_in(arena);
    for (size_t i = 0; i < count; i++)
        write_bytes(&joined, pieces[i]);
    return writer_bytes(&joined);
}
