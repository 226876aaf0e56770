/* Large bytes as files beside the text. In place of base64 stands `file:NAME`. */
#ifndef OLTEXT_TREE_ASSETS_H
#define OLTEXT_TREE_ASSETS_H

#include "tree/shape.h"

#define ASSET_PREFIX "file:"

/* Moves the large base64 values of a conformed document, outside `exact`, to the job's files. */
void assets_move_out(job *job, node *document, const shape *shape);

/* The bytes that a text starting with ASSET_PREFIX names; otherwise the reason in `problem`. */
bool asset_read(job *job, const char *reference, span *bytes, const char **problem);

#endif
