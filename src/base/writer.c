#include "base/writer.h"

#include <stdio.h>

void writer_grow(writer *out, size_t more)
{
    if (more > SIZE_MAX / 4 - out->size)
        arena_exhausted(out->arena);
    size_t capacity = out->capacity ? out->capacity * 2 : 64;
    if (capacity <= out->size + more)
        capacity = out->size + more + 8;
    out->data = arena_grow(out->arena, out->data, out->capacity, capacity);
    out->capacity = capacity;
}

static void write_digits(writer *out, uint64_t value, unsigned base, int least)
{
    char digits[20];
    size_t start = sizeof digits;
    for (; start > 0 && (value || least > 0); value /= base, least--)
        digits[--start] = "0123456789ABCDEF"[value % base];
    write_bytes(out, span_of(digits + start, sizeof digits - start));
}

void write_decimal(writer *out, int64_t value)
{
    if (value < 0)
        write_char(out, '-');
    write_digits(out, value < 0 ? 0 - (uint64_t)value : (uint64_t)value, 10, 1);
}

void write_hex_number(writer *out, uint64_t value, int digits)
{
    write_digits(out, value, 16, digits);
}

void write_printf(writer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    va_list again;
    va_copy(again, arguments);
    char first_try[256];
    int length = vsnprintf(first_try, sizeof first_try, format, again);
    va_end(again);
    /* Only a long text leaves a copy in the arena. */
    bool fits = length >= 0 && (size_t)length < sizeof first_try;
    const char *text = fits ? first_try : arena_vprintf(out->arena, format, arguments);
    va_end(arguments);
    write_text(out, text);
}
