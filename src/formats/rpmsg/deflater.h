/* Runs zlib one block at a time, with all its memory in the job's arenas. */
#ifndef OLTEXT_FORMATS_RPMSG_DEFLATER_H
#define OLTEXT_FORMATS_RPMSG_DEFLATER_H

#include "base/job.h"

enum {
    OUTLOOK_LEVEL = 0 /* imitates Outlook's older zlib; 1 to 9 are zlib's own levels */
};

typedef struct deflater deflater;

deflater *deflater_new(job *job, int level);
/* Packs the next block and ends it with a sync flush. The result is valid until the next call. */
span deflater_pack(deflater *deflater, span plain);

typedef struct inflater inflater;

/* Makes an inflater that unpacks up to `size` bytes into `room`. `room` must hold `size` + 1 bytes,
 * so that excess data can be detected. */
inflater *inflater_new(arena *arena, uint8_t *room, size_t size);
/* Returns false if the data is damaged, or if the total output exceeds `size`. */
bool inflater_feed(inflater *inflater, span packed);
size_t inflater_total(const inflater *inflater);

#endif
