#include "mail/input.h"

#include "mail/scan.h"

enum {
    PIECE_SIZE = 64 * 1024
};

byte_order byte_order_of(span start)
{
    if (span_starts_with(start, LITERAL("\xEF\xBB\xBF")))
        return (byte_order){CHARSET_UTF8, 3};
    if (span_starts_with(start, LITERAL("\xFF\xFE")))
        return (byte_order){CHARSET_UTF16, 2};
    if (span_starts_with(start, LITERAL("\xFE\xFF")))
        return (byte_order){CHARSET_UTF16_BIG, 2};
    /* Mail starts with ASCII, so UTF-16 shows without a mark too. */
    if (start.size >= 4 && !start.data[1] && !start.data[3])
        return (byte_order){CHARSET_UTF16, 0};
    if (start.size >= 4 && !start.data[0] && !start.data[2])
        return (byte_order){CHARSET_UTF16_BIG, 0};
    return (byte_order){CHARSET_UNNAMED, 0};
}

static void append_utf16(mail_input *input, span units)
{
    const mail_reading *reading = input->reading;
    size_t high_byte = units.size - (input->codepage == CHARSET_UTF16 ? 1 : 2);
    if (input->at < reading->source->size && (byte_at(units, high_byte) & 0xFC) == 0xD8) {
        /* The first half of a pair is read again with the next piece. */
        units.size -= 2;
        input->at -= 2;
    }
    write_bytes(&input->text,
                to_utf8(reading->charsets, reading->arena, input->codepage, units).utf8);
    arena_reset(reading->arena);
}

bool input_read_more(mail_input *input)
{
    const mailbox_source *source = input->reading->source;
    unsigned long long left = source->size - input->at;
    size_t size = left < PIECE_SIZE ? (size_t)left : PIECE_SIZE;
    size_t start = input->text.size;
    uint8_t *room = writer_room(&input->text, size);
    if (size && !source->read(source->context, input->at, room, size))
        return false;
    bool is_first = input->at == 0;
    input->at += size;
    if (is_first) {
        byte_order order = byte_order_of(span_of(room, size));
        input->codepage = order.codepage;
        input->reading->is_resaved = order.codepage != CHARSET_UNNAMED;
        size -= order.mark_size;
        memmove(room, room + order.mark_size, size);
    }
    if (input->codepage == CHARSET_UTF16 || input->codepage == CHARSET_UTF16_BIG)
        append_utf16(input, arena_bytes(input->reading->arena, span_of(room, size)));
    else
        input->text.size += size;

    span text = writer_bytes(&input->text);
    if (is_first)
        input->has_bare_returns =
            find_byte(text, 0, '\n') + 1 >= text.size && find_byte(text, 0, '\r') + 3 < text.size;
    for (size_t at = start; input->has_bare_returns && at < text.size; at++)
        if (text.data[at] == '\r')
            input->text.data[at] = '\n';
    input->has_ended = input->at == source->size;
    return true;
}
