/* Splits an mbox into messages, and holds only one of them at a time. */
#include "mail/header.h"
#include "mail/input.h"
#include "mail/scan.h"

enum {
    /* Enough for the line before a message and the name of its first field. */
    LOOK_AHEAD = 1024
};

typedef struct splitter {
    mail_input input;
    size_t start, scanned; /* in the input's text */
    size_t number;
    bool has_quoted_lines, is_too_large;
} splitter;

static bool has_time_and_month(span line)
{
    bool has_time = false;
    bool has_month = false;
    for (size_t at = 0, end; at < line.size; at = end + 1) {
        end = find_byte(line, at, ' ');
        span word = span_between(line, at, end);
        has_month = has_month || (word.size == 3 && is_among(word, MONTH_NAMES));
        has_time |= ascii_is_digit((char)byte_at(word, 0)) && find_byte(word, 1, ':') < word.size;
    }
    return has_time && has_month;
}

/* Some programs do not quote a body's line that starts with "From ", so that is not enough. */
bool starts_mbox_message(span text)
{
    if (!span_starts_with(text, LITERAL("From ")))
        return false;
    size_t at = 0;
    span line = next_line(text, &at);
    if (field_name_in(line).size)
        return false;
    span rest = trimmed(span_from(line, strlen("From ")));
    size_t sender_end = find_byte(rest, 0, ' ');
    span field = field_name_in(without_envelope(span_from(text, at)));
    if (field.size)
        return is_field_of_mail(field) || has_time_and_month(rest);
    /* Only a line in the usual form is taken for the start of a message that has no header. */
    span date = trimmed(span_from(rest, sender_end));
    return is_among(span_between(date, 0, 3), "mon tue wed thu fri sat sun ") &&
           is_among(span_between(date, 4, 7), MONTH_NAMES) && byte_at(date, 13) == ':' &&
           byte_at(date, 16) == ':' && ascii_is_digit((char)byte_at(date, date.size - 1));
}

static bool is_quoted_from(span line)
{
    size_t marks = 0;
    while (byte_at(line, marks) == '>')
        marks++;
    return marks && span_starts_with(span_from(line, marks), LITERAL("From "));
}

static span unquoted(arena *arena, span message)
{
    writer out = writer_in(arena);
    writer_room(&out, message.size);
    for (size_t at = 0; at < message.size;) {
        size_t start = at;
        start += is_quoted_from(next_line(message, &at));
        write_bytes(&out, span_between(message, start, at));
    }
    return writer_bytes(&out);
}

/* The empty line before the next message belongs to the mbox. */
static span without_last_empty_line(span message)
{
    size_t size = message.size;
    if (byte_at(message, size - 1) != '\n')
        return message;
    size -= byte_at(message, size - 2) == '\r' ? 2 : 1;
    return byte_at(message, size - 1) == '\n' ? span_of(message.data, size) : message;
}

static bool end_message(splitter *state, size_t end)
{
    mail_reading *reading = state->input.reading;
    span bytes = span_between(writer_bytes(&state->input.text), state->start, end);
    if (!trimmed(bytes).size && !state->is_too_large)
        return true;
    mail_message message;
    const char *problem = TOO_LARGE;
    if (!state->is_too_large && bytes.size <= LARGEST_MESSAGE) {
        bytes = without_last_empty_line(bytes);
        if (state->has_quoted_lines)
            bytes = unquoted(reading->arena, bytes);
        problem = read_internet_message(reading, bytes, &message);
    }
    state->start = end;
    state->has_quoted_lines = state->is_too_large = false;
    return hand_over(reading, (mail_place){++state->number}, &message, problem);
}

/* Returns false if the visitor wants no more. */
static bool scan_lines(splitter *state)
{
    span text = writer_bytes(&state->input.text);
    span ripe = text;
    if (!state->input.has_ended)
        ripe.size = text.size > LOOK_AHEAD ? text.size - LOOK_AHEAD : 0;
    for (size_t at = state->scanned; (at = find_byte(ripe, at, '\n')) < ripe.size;) {
        uint8_t first = byte_at(text, ++at);
        state->has_quoted_lines |= first == '>' && is_quoted_from(span_from(text, at));
        if (first == 'F' && starts_mbox_message(span_between(text, at, at + LOOK_AHEAD)) &&
            !end_message(state, at))
            return false;
    }
    state->scanned = ripe.size > state->scanned ? ripe.size : state->scanned;
    return true;
}

static void drop_what_is_done(splitter *state)
{
    writer *text = &state->input.text;
    if (state->is_too_large || state->scanned - state->start > LARGEST_MESSAGE) {
        state->is_too_large = true;
        state->start = state->scanned;
    }
    if (!state->start)
        return;
    text->size -= state->start;
    memmove(text->data, text->data + state->start, text->size);
    state->scanned -= state->start;
    state->start = 0;
}

void read_mbox(mail_reading *reading)
{
    splitter state = {input_of(reading)};
    while (!state.input.has_ended) {
        drop_what_is_done(&state);
        if (!input_read_more(&state.input)) {
            hand_over(reading, (mail_place){state.number + 1}, NULL, CANNOT_READ);
            return;
        }
        if (!scan_lines(&state))
            return;
    }
    end_message(&state, state.input.text.size);
}
