/* The outer layer of an rpmsg: a signature, then one zlib stream cut into blocks. */
#ifndef OLTEXT_FORMATS_RPMSG_BLOCKS_H
#define OLTEXT_FORMATS_RPMSG_BLOCKS_H

#include "tree/shape.h"

extern const shape blocks_exact_shape;

bool blocks_detect(span bytes);
/* Unpacks `bytes` into `*container`. Returns a record of blocks_exact_shape, or NULL after an
 * error. */
node *blocks_unpack(job *job, span bytes, span *container);
/* `exact` may be NULL. */
void blocks_pack(job *job, span container, const node *exact, writer *out);

#endif
