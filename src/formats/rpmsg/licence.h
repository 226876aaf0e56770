/* The publishing licence is XrML. It is signed and has several root elements, so its bytes are kept
 * as they are instead of being parsed as XML. */
#ifndef OLTEXT_FORMATS_RPMSG_LICENCE_H
#define OLTEXT_FORMATS_RPMSG_LICENCE_H

#include "tree/shape.h"

extern const shape licence_shape;

node *licence_to_text(arena *arena, span bytes);
span licence_from_text(job *job, const node *licence);

#endif
