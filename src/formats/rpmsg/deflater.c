#include "formats/rpmsg/deflater.h"

#define ZLIB_CONST
#include <zlib.h>

enum {
    MEMORY_LEVEL = 8,
    UNMATCHED_TAIL = 2,
    OUTPUT_STEP = 8192
};

struct deflater {
    z_stream stream;
    arena *scratch;
    writer packed, discarded;
    bool like_outlook, started;
};

struct inflater {
    z_stream stream;
};

static void *allocate(void *arena, uInt count, uInt size)
{
    return arena_zeroed(arena, count, size);
}

/* A copy is filled in by zlib, and one is made for every block. */
static void *allocate_for_copy(void *arena, uInt count, uInt size)
{
    return arena_alloc(arena, (size_t)count * size);
}

static void leave_to_arena(void *arena, void *memory)
{
    (void)arena;
    (void)memory;
}

static z_stream stream_in(arena *arena)
{
    return (z_stream){.zalloc = allocate, .zfree = leave_to_arena, .opaque = arena};
}

deflater *deflater_new(job *job, int level)
{
    deflater *packer = NEW(job->arena, deflater);
    packer->stream = stream_in(job->arena);
    packer->scratch = job_scratch(job);
    packer->packed = packer->discarded = writer_in(job->arena);
    packer->like_outlook = level == OUTLOOK_LEVEL;
    if (deflateInit2(&packer->stream, packer->like_outlook ? Z_BEST_COMPRESSION : level, Z_DEFLATED,
                     packer->like_outlook ? -MAX_WBITS : MAX_WBITS, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        arena_exhausted(job->arena);
    return packer;
}

static void deflate_and_flush(z_stream *stream, span plain, writer *out)
{
    stream->next_in = plain.data;
    stream->avail_in = (uInt)plain.size;
    do {
        /* A flush that just fills the room would be repeated, so there is always enough. */
        uInt room = (uInt)(plain.size + plain.size / 8) + OUTPUT_STEP;
        stream->next_out = writer_room(out, room);
        stream->avail_out = room;
        deflate(stream, Z_SYNC_FLUSH);
        out->size += room - stream->avail_out;
    } while (stream->avail_out == 0);
}

static void set_strategy(deflater *packer, int strategy)
{
    packer->stream.next_out = writer_room(&packer->discarded, OUTPUT_STEP);
    packer->stream.avail_out = OUTPUT_STEP;
    deflateParams(&packer->stream, Z_BEST_COMPRESSION, strategy);
}

/* The older zlib never indexed the last two bytes before a flush, so no later match points at
 * them. Today's leaves them out too when they pass through it as plain Huffman codes. */
static void remember_like_outlook(deflater *packer, span plain)
{
    size_t indexed = plain.size > UNMATCHED_TAIL ? plain.size - UNMATCHED_TAIL : 0;
    deflateSetDictionary(&packer->stream, plain.data, (uInt)indexed);
    set_strategy(packer, Z_HUFFMAN_ONLY);
    packer->discarded.size = 0;
    deflate_and_flush(&packer->stream, span_from(plain, indexed), &packer->discarded);
    set_strategy(packer, Z_DEFAULT_STRATEGY);
    deflateSetDictionary(&packer->stream, plain.data, 0);
}

span deflater_pack(deflater *packer, span plain)
{
    packer->packed.size = 0;
    if (!packer->like_outlook) {
        deflate_and_flush(&packer->stream, plain, &packer->packed);
        return writer_bytes(&packer->packed);
    }
    if (!packer->started)
        write_bytes(&packer->packed, LITERAL("\x78\xDA"));
    packer->started = true;
    arena_reset(packer->scratch);
    packer->stream.opaque = packer->scratch;
    packer->stream.zalloc = allocate_for_copy;
    z_stream copy;
    if (deflateCopy(&copy, &packer->stream) != Z_OK)
        arena_exhausted(packer->scratch);
    deflate_and_flush(&copy, plain, &packer->packed);
    remember_like_outlook(packer, plain);
    return writer_bytes(&packer->packed);
}

inflater *inflater_new(arena *arena, uint8_t *room, size_t size)
{
    inflater *unpacker = NEW(arena, inflater);
    unpacker->stream = stream_in(arena);
    if (inflateInit(&unpacker->stream) != Z_OK)
        arena_exhausted(arena);
    unpacker->stream.next_out = room;
    unpacker->stream.avail_out = (uInt)size + 1;
    return unpacker;
}

bool inflater_feed(inflater *unpacker, span packed)
{
    if (!packed.size)
        return true;
    unpacker->stream.next_in = packed.data;
    unpacker->stream.avail_in = (uInt)packed.size;
    int status = inflate(&unpacker->stream, Z_SYNC_FLUSH);
    return (status == Z_OK || status == Z_STREAM_END) && unpacker->stream.avail_out > 0;
}

size_t inflater_total(const inflater *unpacker)
{
    return unpacker->stream.total_out;
}
