/* Reads the people in fields such as From and To. Besides RFC 5322 with its obsolete forms, it
 * takes semicolons between people, and names that lack their quotes. */
#include "mail/header.h"
#include "mail/scan.h"

/* What was read since the last comma. Until an angle bracket comes, the words may be a name or an
 * address, so they are collected in both ways. */
typedef struct address_reader {
    const field_decoder *decoder;
    span text;
    size_t at;
    writer name, address;
    span comment;
    bool has_brackets, has_at_sign;
    bool lacks_comma; /* it follows an address directly, so a name alone is only a remark */
} address_reader;

static bool is_atom_byte(uint8_t c)
{
    return is_letter_or_digit(c) || c == '.' || (c > ' ' && !is_one_of(c, "()<>[]:;@\\,\""));
}

static bool needs_quotes(span local_part)
{
    for (size_t i = 0; i < local_part.size; i++)
        if (!is_atom_byte(local_part.data[i]))
            return true;
    return false;
}

/* Takes a quoted string, a domain in square brackets, an encoded word, an atom or one character. */
static void take_token(address_reader *in, writer *name)
{
    size_t start = in->at;
    uint8_t first = in->text.data[start];
    if (first == '"') {
        size_t name_size = name->size;
        in->at = write_unquoted(name, in->text, start);
        span content = span_from(writer_bytes(name), name_size);
        write_bytes(&in->address,
                    needs_quotes(content) ? span_between(in->text, start, in->at) : content);
        return;
    }
    in->at += first == '=' ? encoded_word_size(span_from(in->text, start)) : 0;
    if (first == '[' && in->has_at_sign)
        while (in->at < in->text.size && !is_one_of(in->text.data[in->at], "]>,"))
            in->at++;
    if (in->at == start)
        while (is_atom_byte(byte_at(in->text, in->at)))
            in->at++;
    in->at += in->at == start;
    in->has_at_sign |= first == '@';
    write_bytes(name, span_between(in->text, start, in->at));
    write_bytes(&in->address, span_between(in->text, start, in->at));
}

static void take_bracketed(address_reader *in)
{
    span text = in->text;
    in->address.size = 0;
    in->has_brackets = true;
    in->has_at_sign = false;
    in->at++;
    /* An Exchange name has spaces and parentheses. */
    if (starts_with_word(span_from(text, in->at), "/o=")) {
        size_t end = find_byte(text, in->at, '>');
        write_bytes(&in->address, span_between(text, in->at, end));
        in->at = end;
    }
    writer unused = writer_in(in->decoder->arena);
    while ((in->at = skip_comments(text, in->at)) < text.size) {
        uint8_t c = text.data[in->at];
        span so_far = writer_bytes(&in->address);
        bool is_route = byte_at(so_far, 0) == '@';
        if (c == ',' && !is_route)
            return;
        if (c == '>' || c == '<' || (c == ':' && (is_route || is_among(so_far, "mailto smtp ")))) {
            in->at++;
            if (c == '>')
                return;
            in->address.size = 0;
        } else {
            take_token(in, &unused);
        }
    }
}

/* Outlook puts single quotes around names and addresses that it took from other mail. */
static span without_single_quotes(span text)
{
    bool has_them = text.size > 2 && text.data[0] == '\'' && text.data[text.size - 1] == '\'';
    return has_them ? span_between(text, 1, text.size - 1) : text;
}

static mail_person person_in(const address_reader *in)
{
    const field_decoder *decoder = in->decoder;
    span name = writer_bytes(&in->name);
    span address = without_single_quotes(writer_bytes(&in->address));
    /* A bracket that is never closed swallows the address. The person then has only a name. */
    bool is_swallowed = !name.size && find_byte(in->comment, 0, '@') < in->comment.size;
    if (!in->has_brackets && (in->has_at_sign || is_swallowed))
        name = in->comment;
    else if (!in->has_brackets)
        address = NO_BYTES;
    address =
        unnamed_to_utf8(decoder->charsets, decoder->arena, decoder->likely_charset, address).utf8;
    mail_person person = {text_of_utf8_or_null(decoder->arena, decode_field(decoder, name).utf8)};
    *(starts_with_word(address, "/o=") ? &person.exchange : &person.address) =
        text_of_utf8_or_null(decoder->arena, address);
    return person;
}

static void start_over(address_reader *in)
{
    in->name.size = in->address.size = 0;
    in->comment = NO_BYTES;
    in->has_brackets = in->has_at_sign = in->lacks_comma = false;
}

static void end_person(address_reader *in, recipient_box box, recipient_vector *people)
{
    mail_person person = person_in(in);
    if ((person.name && !in->lacks_comma) || person.address || person.exchange)
        *PUSH(people) = (mail_recipient){person, box};
    start_over(in);
}

/* Whether the word after a space cannot belong to the address before it. */
static bool starts_another(const address_reader *in, uint8_t first)
{
    uint8_t last = byte_at(writer_bytes(&in->address), in->address.size - 1);
    return !is_one_of(last, ".@") && !is_one_of(first, ".@");
}

/* Returns the place of the next angle bracket, comma or semicolon. */
static size_t end_of_phrase(const address_reader *in)
{
    size_t at = in->at;
    while (at < in->text.size && !is_one_of(in->text.data[at], "<,;"))
        at++;
    return at;
}

void read_addresses(const field_decoder *decoder, span value, recipient_box box,
                    recipient_vector *people)
{
    span text = unfolded(decoder->arena, value);
    address_reader in = {decoder, text, 0, writer_in(decoder->arena), writer_in(decoder->arena)};
    size_t phrase_end = 0;
    while (in.at < text.size) {
        size_t start = in.at;
        in.at = skip_comments(text, start);
        span gap = span_between(text, start, in.at);
        span comment = trimmed(gap);
        uint8_t c = byte_at(text, in.at);
        if (comment.size)
            in.comment = span_between(comment, 1, comment.size - 1);
        if (in.at == text.size || c == ',' || c == ';') {
            end_person(&in, box, people);
            in.at++;
        } else if (in.has_brackets) {
            end_person(&in, box, people);
            in.lacks_comma = true;
            in.at += c == '>';
        } else if (c == '<') {
            take_bracketed(&in);
        } else if (c == ':' && !in.has_at_sign) {
            start_over(&in);
            in.at++;
        } else {
            if (gap.size && in.name.size && starts_another(&in, c)) {
                phrase_end = phrase_end > in.at ? phrase_end : end_of_phrase(&in);
                if (in.has_at_sign && byte_at(text, phrase_end) != '<')
                    end_person(&in, box, people);
                in.address.size = 0;
            }
            if (gap.size && in.name.size)
                write_char(&in.name, ' ');
            take_token(&in, &in.name);
        }
    }
    end_person(&in, box, people);
}
