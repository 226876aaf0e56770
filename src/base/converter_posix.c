#include "base/converter.h"

#include <errno.h>
#include <iconv.h>

struct converter {
    iconv_t to_unicode, from_unicode;
};

static bool is_open(iconv_t descriptor)
{
    return descriptor && (intptr_t)descriptor != -1;
}

static void close_converter(void *object)
{
    converter *convert = object;
    if (is_open(convert->to_unicode))
        iconv_close(convert->to_unicode);
    if (is_open(convert->from_unicode))
        iconv_close(convert->from_unicode);
}

static const char *iconv_name(arena *arena, int codepage)
{
    if (codepage > 28590 && codepage <= 28605)
        return arena_printf(arena, "ISO-8859-%d", codepage - 28590);
    switch (codepage) {
    case 10000:
        return "MACINTOSH";
    case 20127:
        return "ASCII";
    case 20866:
        return "KOI8-R";
    case 21866:
        return "KOI8-U";
    case 54936:
        return "GB18030";
    case 65001:
        return "UTF-8";
    default:
        return arena_printf(arena, "CP%d", codepage);
    }
}

/* Lack of memory must not pass for a code page that the system does not have. */
static iconv_t open_descriptor(arena *arena, const char *to, const char *from)
{
    iconv_t descriptor = iconv_open(to, from);
    if (!is_open(descriptor) && errno == ENOMEM)
        arena_exhausted(arena);
    return descriptor;
}

converter *converter_open(arena *arena, int codepage)
{
    const char *name = iconv_name(arena, codepage);
    converter *convert = NEW(arena, converter);
    arena_defer(arena, close_converter, convert);
    convert->to_unicode = open_descriptor(arena, "UCS-4LE", name);
    convert->from_unicode = open_descriptor(arena, name, "UCS-4LE");
    return is_open(convert->to_unicode) && is_open(convert->from_unicode) ? convert : NULL;
}

static size_t run(iconv_t descriptor, span input, uint8_t output[LONGEST_SEQUENCE])
{
    char copy[LONGEST_SEQUENCE];
    char *from = memcpy(copy, input.data, input.size);
    char *to = (char *)output;
    size_t room = LONGEST_SEQUENCE;
    /* The second call flushes a letter that was held back in case an accent follows. */
    if (iconv(descriptor, &from, &input.size, &to, &room) == (size_t)-1 ||
        iconv(descriptor, NULL, NULL, &to, &room) == (size_t)-1) {
        iconv(descriptor, NULL, NULL, NULL, NULL);
        return 0;
    }
    return LONGEST_SEQUENCE - room;
}

bool converter_decode(converter *convert, span sequence, uint32_t *character)
{
    uint8_t unit[LONGEST_SEQUENCE];
    if (run(convert->to_unicode, sequence, unit) != sizeof unit)
        return false;
    *character = load_u32(unit);
    return true;
}

size_t converter_encode(converter *convert, uint32_t character, uint8_t sequence[LONGEST_SEQUENCE])
{
    uint8_t unit[4];
    store_u32(unit, character);
    return run(convert->from_unicode, span_of(unit, sizeof unit), sequence);
}
