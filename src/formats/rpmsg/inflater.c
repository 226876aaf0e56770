#include "formats/rpmsg/inflater.h"

#define ZLIB_CONST
#include <zlib.h>

struct inflater {
    z_stream stream;
};

static void *allocate(void *arena, uInt count, uInt size)
{
    return arena_zeroed(arena, count, size);
}

static void leave_to_arena(void *arena, void *memory)
{
    (void)arena;
    (void)memory;
}

inflater *inflater_new(arena *arena, uint8_t *room, size_t size)
{
    inflater *inflater = NEW(arena, struct inflater);
    inflater->stream = (z_stream){.zalloc = allocate, .zfree = leave_to_arena, .opaque = arena};
    if (inflateInit(&inflater->stream) != Z_OK)
        arena_exhausted(arena);
    inflater->stream.next_out = room;
    inflater->stream.avail_out = (uInt)size + 1;
    return inflater;
}

bool inflater_feed(inflater *inflater, span packed)
{
    if (!packed.size)
        return true;
    inflater->stream.next_in = packed.data;
    inflater->stream.avail_in = (uInt)packed.size;
    int status = inflate(&inflater->stream, Z_SYNC_FLUSH);
    return (status == Z_OK || status == Z_STREAM_END) && inflater->stream.avail_out > 0;
}

size_t inflater_total(const inflater *inflater)
{
    return inflater->stream.total_out;
}
