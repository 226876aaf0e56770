#include "mailbox/checksum.h"

#include <zlib.h>

enum {
    BLOCK_ALIGNMENT = 64,
    ANSI_TRAILER = 12,   /* size, signature, block id, checksum */
    UNICODE_TRAILER = 16 /* size, signature, checksum, block id */
};

/* Returns the CRC-32 of the bytes, without the usual inversions at the start and the end. */
static uint32_t checksum_of(span bytes)
{
    return (uint32_t)~crc32(UINT32_MAX, bytes.data, (uInt)bytes.size);
}

bool block_is_damaged(span bytes, uint64_t offset, bool is_unicode)
{
    if (!bytes.size || bytes.size % BLOCK_ALIGNMENT)
        return false;
    size_t room = bytes.size - (is_unicode ? UNICODE_TRAILER : ANSI_TRAILER);
    const uint8_t *trailer = bytes.data + room;
    size_t size = load_u16(trailer);
    uint32_t offset_xor_id = (uint32_t)offset ^ load_u32(trailer + (is_unicode ? 8 : 4));
    bool is_block = size <= room && room - size < BLOCK_ALIGNMENT &&
                    load_u16(trailer + 2) == (uint16_t)(offset_xor_id >> 16 ^ offset_xor_id);
    return is_block &&
           checksum_of(span_of(bytes.data, size)) != load_u32(trailer + (is_unicode ? 4 : 8));
}
