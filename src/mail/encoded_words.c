/* Makes text of a field that has words such as =?UTF-8?Q?caf=C3=A9?= (RFC 2047). */
#include "mail/header.h"
#include "mail/scan.h"
#include "mail/transfer.h"

typedef struct encoded_word {
    span charset, text;
    bool is_base64;
    size_t size; /* 0 if it is no encoded word */
} encoded_word;

/* The standard forbids spaces and question marks in the text, but mail programs read them. */
static encoded_word encoded_word_at(span text)
{
    encoded_word none = {0};
    if (!span_starts_with(text, LITERAL("=?")))
        return none;
    size_t mark = find_byte(text, 2, '?');
    char encoding = ascii_lower((char)byte_at(text, mark + 1));
    if ((encoding != 'b' && encoding != 'q') || byte_at(text, mark + 2) != '?')
        return none;
    for (size_t at = mark + 3; (at = find_byte(text, at, '?')) < text.size; at++) {
        if (byte_at(text, at + 1) == '=')
            return (encoded_word){span_between(text, 2, mark), span_between(text, mark + 3, at),
                                  encoding == 'b', at + 2};
        if (text.data[at - 1] == '=')
            break;
    }
    return none;
}

size_t encoded_word_size(span text)
{
    return encoded_word_at(text).size;
}

static size_t find_word_start(span text, size_t at)
{
    while ((at = find_byte(text, at, '=')) < text.size && byte_at(text, at + 1) != '?')
        at++;
    return at;
}

/* The bytes of adjacent words are converted together, as a character may be split between them. */
typedef struct decoding {
    const field_decoder *decoder;
    writer out, waiting;
    int charset; /* of what is waiting */
    bool is_doubtful;
} decoding;

static void append(decoding *state, int charset, span bytes)
{
    const field_decoder *decoder = state->decoder;
    if (!bytes.size)
        return;
    converted text =
        charset == CHARSET_UNNAMED
            ? unnamed_to_utf8(decoder->charsets, decoder->arena, decoder->likely_charset, bytes)
            : to_utf8(decoder->charsets, decoder->arena, charset, bytes);
    write_bytes(&state->out, text.utf8);
    state->is_doubtful |= text.is_doubtful;
}

static void flush(decoding *state)
{
    append(state, state->charset, writer_bytes(&state->waiting));
    state->waiting.size = 0;
}

static void add_word(decoding *state, encoded_word word)
{
    int charset = charset_named(word.charset);
    if (charset != state->charset || charset == CHARSET_UTF7)
        flush(state);
    state->charset = charset;
    if (word.is_base64)
        state->is_doubtful |= !write_from_base64(&state->waiting, word.text);
    else
        write_unescaped(&state->waiting, word.text, '=', '_');
}

converted decode_field(const field_decoder *decoder, span value)
{
    span text = unfolded(decoder->arena, value);
    size_t at = find_word_start(text, 0);
    if (at == text.size)
        return unnamed_to_utf8(decoder->charsets, decoder->arena, decoder->likely_charset, text);
    decoding state = {decoder, writer_in(decoder->arena), writer_in(decoder->arena)};
    size_t done = 0;
    for (; at < text.size; at = find_word_start(text, at)) {
        encoded_word word = encoded_word_at(span_from(text, at));
        if (!word.size) {
            at++;
            continue;
        }
        span between = span_between(text, done, at);
        if (trimmed(between).size) {
            flush(&state);
            append(&state, CHARSET_UNNAMED, between);
        }
        add_word(&state, word);
        done = at += word.size;
    }
    flush(&state);
    append(&state, CHARSET_UNNAMED, span_from(text, done));
    return (converted){writer_bytes(&state.out), state.is_doubtful};
}

mail_text searchable_header(const field_decoder *decoder, const mail_header *header)
{
    converted block =
        unnamed_to_utf8(decoder->charsets, decoder->arena, decoder->likely_charset, header->block);
    writer decoded = writer_in(decoder->arena);
    for (size_t i = 0; i < header->fields.count; i++) {
        const header_field *field = &header->fields.items[i];
        if (find_byte(field->value, 0, '\n') == field->value.size &&
            find_word_start(field->value, 0) == field->value.size)
            continue;
        converted value = decode_field(decoder, field->value);
        block.is_doubtful |= value.is_doubtful;
        write_bytes(&decoded, field->name);
        write_text(&decoded, ": ");
        write_bytes(&decoded, value.utf8);
        write_char(&decoded, '\n');
    }
    return (mail_text){block.utf8, writer_bytes(&decoded), block.is_doubtful};
}
