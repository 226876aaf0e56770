#include "base/converter.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <string.h>

struct converter {
    UINT codepage;
};

/* Where Windows' tables differ from iconv's. A text must give the same bytes on every platform, so
 * these follow iconv. An empty sequence means that the code page lacks the character. */
static const struct {
    UINT codepage;
    uint32_t character;
    const char *sequence;
} differences[] = {
    {950, 0x2550, "\xA2\xA4"}, {950, 0x255E, "\xA2\xA5"}, {950, 0x256A, "\xA2\xA6"},
    {950, 0x2561, "\xA2\xA7"}, {1255, 0x05BA, ""},        {10000, 0x03A9, "\xBD"},
    {10000, 0x0394, "\xC6"},   {21866, 0x255D, "\xAE"},   {21866, 0x256C, "\xBE"},
    {28597, 0x2018, "\xA1"},   {28597, 0x2019, "\xA2"},   {28597, 0x20AC, "\xA4"},
    {28597, 0x20AF, "\xA5"},   {28597, 0x037A, "\xAA"},   {28598, 0x00AF, "\xAF"},
    {28598, 0x200E, "\xFD"},   {28598, 0x200F, "\xFE"},
};

converter *converter_open(arena *arena, int codepage)
{
    if (!IsValidCodePage((UINT)codepage))
        return NULL;
    converter *convert = NEW(arena, converter);
    convert->codepage = (UINT)codepage;
    return convert;
}

bool converter_decode(converter *convert, span sequence, uint32_t *character)
{
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i].codepage == convert->codepage &&
            span_equal(sequence,
                       span_of(differences[i].sequence, strlen(differences[i].sequence)))) {
            *character = differences[i].character;
            return true;
        }
    wchar_t units[2];
    int count = MultiByteToWideChar(convert->codepage, MB_ERR_INVALID_CHARS,
                                    (const char *)sequence.data, (int)sequence.size, units, 2);
    bool is_pair = count == 2 && IS_SURROGATE_PAIR(units[0], units[1]);
    if (count != 1 && !is_pair)
        return false;
    *character = is_pair ? 0x10000 + ((units[0] & 0x3FFU) << 10 | (units[1] & 0x3FFU)) : units[0];
    return true;
}

size_t converter_encode(converter *convert, uint32_t character, uint8_t sequence[LONGEST_SEQUENCE])
{
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i].codepage == convert->codepage && differences[i].character == character) {
            size_t size = strlen(differences[i].sequence);
            memcpy(sequence, differences[i].sequence, size);
            return size;
        }
    bool is_pair = character >= 0x10000;
    wchar_t units[2] = {(wchar_t)(is_pair ? 0xD800 + ((character - 0x10000) >> 10) : character),
                        (wchar_t)(0xDC00 + (character & 0x3FF))};
    return (size_t)WideCharToMultiByte(convert->codepage, 0, units, 1 + is_pair, (char *)sequence,
                                       LONGEST_SEQUENCE, NULL, NULL);
}
