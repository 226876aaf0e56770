/* zlib, a block at a time, with all its memory in the job's arenas. */
#ifndef OLTEXT_FORMATS_RPMSG_DEFLATER_H
#define OLTEXT_FORMATS_RPMSG_DEFLATER_H

#include "base/job.h"

enum {
    OUTLOOK_LEVEL = 0 /* for the older zlib in Outlook; 1 to 9 are the levels of today's */
};

typedef struct deflater deflater;

deflater *deflater_new(job *job, int level);
/* The next block up to a sync flush; valid until the next call. */
span deflater_pack(deflater *deflater, span plain);

typedef struct inflater inflater;

/* Fills `room` with up to `size` bytes. It must have one to spare. */
inflater *inflater_new(arena *arena, uint8_t *room, size_t size);
/* False when the data is damaged, or gives more than `size` in all. */
bool inflater_feed(inflater *inflater, span packed);
size_t inflater_total(const inflater *inflater);

#endif
