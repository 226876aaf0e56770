#include "cli/escape.h"

#include <stdbool.h>
#include <string.h>

typedef struct character {
    unsigned code; /* the byte itself when it is not valid */
    size_t size;
    bool is_valid;
} character;

static character read_character(const char *text, size_t available)
{
    static const unsigned lowest_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    const character single = {bytes[0], 1, bytes[0] < 0x80};
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return single;

    size_t size = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    unsigned code = bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if (i == available || (bytes[i] & 0xC0) != 0x80)
            return single;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < lowest_of_size[size] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return single;
    return (character){code, size, true};
}

static bool is_harmless(character next)
{
    static const struct {
        unsigned first, last;
    } harmful[] = {
        {0x0000, 0x001F}, /* C0 */
        {0x007F, 0x009F}, /* delete, C1 */
        {0x061C, 0x061C}, /* Arabic letter mark */
        {0x200E, 0x200F}, /* direction marks */
        {0x2028, 0x202E}, /* line separators, direction overrides */
        {0x2066, 0x2069}, /* direction isolates */
    };
    for (size_t i = 0; i < sizeof harmful / sizeof *harmful; i++)
        if (next.code >= harmful[i].first && next.code <= harmful[i].last)
            return false;
    return next.is_valid;
}

static bool is_tab_or_line_end(const char *text, size_t available)
{
    return text[0] == '\n' || text[0] == '\t' ||
           (text[0] == '\r' && available > 1 && text[1] == '\n');
}

static void print_visibly(FILE *stream, const char *text, size_t size, bool keep_lines)
{
    while (size > 0) {
        character next = read_character(text, size);
        if (is_harmless(next) || (keep_lines && is_tab_or_line_end(text, size)))
            fwrite(text, 1, next.size, stream);
        else if (next.size == 1)
            fprintf(stream, "\\x%02X", next.code);
        else
            fprintf(stream, "\\u%04X", next.code);
        text += next.size;
        size -= next.size;
    }
}

void print_escaped(FILE *stream, const char *text)
{
    print_visibly(stream, text, strlen(text), false);
}

void print_escaped_lines(FILE *stream, const char *text, size_t size)
{
    print_visibly(stream, text, size, true);
}

void print_json_string(FILE *stream, const char *text)
{
    if (!text) {
        fputs("null", stream);
        return;
    }
    fputc('"', stream);
    for (const char *end = text + strlen(text); text < end;) {
        character next = read_character(text, (size_t)(end - text));
        if (next.code == '"' || next.code == '\\')
            fputc('\\', stream);
        if (is_harmless(next))
            fwrite(text, 1, next.size, stream);
        else
            fprintf(stream, "\\u%04X", next.is_valid ? next.code : 0xFFFDU);
        text += next.size;
    }
    fputc('"', stream);
}
