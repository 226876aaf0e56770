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

/* This skips zeroing to save time: the stream is copied for every block, and zlib fills in the copy
 * itself. */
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
    deflater *deflater = NEW(job->arena, struct deflater);
    deflater->stream = stream_in(job->arena);
    deflater->scratch = job_scratch(job);
    deflater->packed = deflater->discarded = writer_in(job->arena);
    deflater->like_outlook = level == OUTLOOK_LEVEL;
    if (deflateInit2(&deflater->stream, deflater->like_outlook ? Z_BEST_COMPRESSION : level,
                     Z_DEFLATED, deflater->like_outlook ? -MAX_WBITS : MAX_WBITS, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        arena_exhausted(job->arena);
    return deflater;
}

static void deflate_and_flush(z_stream *stream, span plain, writer *out)
{
    stream->next_in = plain.data;
    stream->avail_in = (uInt)plain.size;
    do {
        /* zlib repeats a flush that exactly fills the buffer, which would change the output, so the
         * buffer is made larger than needed. */
        uInt room = (uInt)(plain.size + plain.size / 8) + OUTPUT_STEP;
        stream->next_out = writer_room(out, room);
        stream->avail_out = room;
        deflate(stream, Z_SYNC_FLUSH);
        out->size += room - stream->avail_out;
    } while (stream->avail_out == 0);
}

static void set_strategy(deflater *deflater, int strategy)
{
    deflater->stream.next_out = writer_room(&deflater->discarded, OUTPUT_STEP);
    deflater->stream.avail_out = OUTPUT_STEP;
    deflateParams(&deflater->stream, Z_BEST_COMPRESSION, strategy);
}

/* Adds a block to the history in which later blocks find matches. Outlook's older zlib never
 * indexes the last two bytes before a flush, so no match starts at them. The current zlib skips
 * them too if they are compressed with Z_HUFFMAN_ONLY. */
static void remember_like_outlook(deflater *deflater, span plain)
{
    size_t indexed = plain.size > UNMATCHED_TAIL ? plain.size - UNMATCHED_TAIL : 0;
    deflateSetDictionary(&deflater->stream, plain.data, (uInt)indexed);
    set_strategy(deflater, Z_HUFFMAN_ONLY);
    deflater->discarded.size = 0;
    deflate_and_flush(&deflater->stream, span_from(plain, indexed), &deflater->discarded);
    set_strategy(deflater, Z_DEFAULT_STRATEGY);
    deflateSetDictionary(&deflater->stream, plain.data, 0);
}

span deflater_pack(deflater *deflater, span plain)
{
    deflater->packed.size = 0;
    if (!deflater->like_outlook) {
        deflate_and_flush(&deflater->stream, plain, &deflater->packed);
        return writer_bytes(&deflater->packed);
    }
    if (!deflater->started)
        write_bytes(&deflater->packed, LITERAL("\x78\xDA"));
    deflater->started = true;
    arena_reset(deflater->scratch);
    deflater->stream.opaque = deflater->scratch;
    deflater->stream.zalloc = allocate_for_copy;
    z_stream copy;
    if (deflateCopy(&copy, &deflater->stream) != Z_OK)
        arena_exhausted(deflater->scratch);
    deflate_and_flush(&copy, plain, &deflater->packed);
    remember_like_outlook(deflater, plain);
    return writer_bytes(&deflater->packed);
}

inflater *inflater_new(arena *arena, uint8_t *room, size_t size)
{
    inflater *inflater = NEW(arena, struct inflater);
    inflater->stream = stream_in(arena);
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
