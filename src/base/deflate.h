/* Packs bytes as RFC 1950 and RFC 1951 describe.
 *
 * Those leave a packer many choices, and the libraries that answer to the name zlib make different
 * ones. Stored text must give the same bytes on any machine, so this packer is our own. It makes
 * the choices of zlib 1.2.13 with its default settings, and must never change them. */
#ifndef OLTEXT_BASE_DEFLATE_H
#define OLTEXT_BASE_DEFLATE_H

#include "base/arena.h"
#include "base/writer.h"

/* Appends a whole zlib stream. The level goes from 0 to 9. */
void deflate_whole(arena *scratch, writer *out, span plain, int level);

typedef struct deflater deflater;

/* Starts a zlib stream of `plain` that is written in pieces and never finished. The level goes from
 * 1 to 9. With `is_older`, no match starts in the last two bytes of a piece, as in Outlook's older
 * zlib. */
deflater *deflater_new(arena *arena, span plain, int level, bool is_older);
/* Packs the next `size` bytes and ends them with a sync flush. The result is valid until the next
 * call. */
span deflater_pack(deflater *deflater, size_t size);

#endif
