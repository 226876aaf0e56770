/* Unpacks with zlib one block at a time, with all its memory in an arena. */
#ifndef OLTEXT_FORMATS_RPMSG_INFLATER_H
#define OLTEXT_FORMATS_RPMSG_INFLATER_H

#include "base/job.h"

typedef struct inflater inflater;

/* Makes an inflater that unpacks up to `size` bytes into `room`. `room` must hold `size` + 1 bytes,
 * so that excess data can be detected. */
inflater *inflater_new(arena *arena, uint8_t *room, size_t size);
/* Returns false if the data is damaged, or if the total output exceeds `size`. */
bool inflater_feed(inflater *inflater, span packed);
size_t inflater_total(const inflater *inflater);

#endif
