#include "base/reader.h"
#include "mail/rtf.h"

#include <zlib.h>

/* What the window holds at the start. */
#define PRESET                                                                                     \
    "{\\rtf1\\ansi\\mac\\deff0\\deftab720{\\fonttbl;}{\\f0\\fnil \\froman \\fswiss \\fmodern "     \
    "\\fscript \\fdecor MS Sans SerifSymbolArialTimes New RomanCourier{\\colortbl\\red0\\green0"   \
    "\\blue0\r\n\\par \\pard\\plain\\f0\\fs20\\b\\i\\u\\tab\\tx"

enum {
    WINDOW_SIZE = 4096,
    /* The stated size counts these bytes of the header too. */
    COUNTED_HEADER_SIZE = 12
};

static void expand(writer *out, span packed)
{
    uint8_t window[WINDOW_SIZE] = PRESET;
    size_t end = strlen(PRESET);
    reader in = reader_of(packed);
    for (unsigned kinds = 1; reader_left(&in); kinds >>= 1) {
        if (kinds == 1)
            kinds = 0x100U | read_u8(&in);
        uint8_t first = read_u8(&in);
        size_t from = end;
        size_t count = 1;
        if (kinds & 1) {
            uint8_t second = read_u8(&in);
            from = (size_t)first << 4 | second >> 4;
            count = (second & 0xFU) + 2;
            if (from == end)
                return;
        } else {
            window[end] = first;
        }
        for (; count && !in.problem; count--) {
            window[end] = window[from++ % WINDOW_SIZE];
            write_u8(out, window[end]);
            end = (end + 1) % WINDOW_SIZE;
        }
    }
}

bool unpack_rtf(arena *arena, span packed, span *rtf)
{
    reader in = reader_of(packed);
    size_t size = read_u32(&in);
    read_u32(&in);
    span kind = read_bytes(&in, 4);
    uint32_t checksum = read_u32(&in);
    if (span_equal(kind, LITERAL("MELA"))) {
        *rtf = read_bytes(&in, reader_left(&in));
        return !in.problem;
    }
    span data = read_bytes(&in, size - COUNTED_HEADER_SIZE);
    /* This CRC-32 is not inverted at its start and end, as zlib's is. */
    if (in.problem || !data.size || !span_equal(kind, LITERAL("LZFu")) ||
        (uint32_t)~crc32(UINT32_MAX, data.data, (uInt)data.size) != checksum)
        return false;
    writer out = writer_in(arena);
    expand(&out, data);
    *rtf = writer_bytes(&out);
    return true;
}
