#include "base/converter.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

struct converter {
    UINT codepage;
};

converter *converter_open(arena *pool, int codepage)
{
    if (!IsValidCodePage((UINT)codepage))
        return NULL;
    converter *convert = NEW(pool, converter);
    convert->codepage = (UINT)codepage;
    return convert;
}

bool converter_decode(converter *convert, span sequence, uint32_t *character)
{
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
    bool is_pair = character >= 0x10000;
    wchar_t units[2] = {(wchar_t)(is_pair ? 0xD800 + ((character - 0x10000) >> 10) : character),
                        (wchar_t)(0xDC00 + (character & 0x3FF))};
    return (size_t)WideCharToMultiByte(convert->codepage, 0, units, 1 + is_pair, (char *)sequence,
                                       LONGEST_SEQUENCE, NULL, NULL);
}
