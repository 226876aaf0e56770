/* What conform.c, conform_scalar.c and flattened.c share. */
#ifndef OLTEXT_TREE_CONFORM_H
#define OLTEXT_TREE_CONFORM_H

#include "tree/assets.h"

/* `label` is the nearest key, for messages. */
void conform_scalar(job *job, const asset_source *assets, node *item, const shape *shape,
                    const char *label);

/* Reports the mistake, and leaves the node empty and faulty. */
void conform_reject(job *job, node *item, const char *format, ...) PRINTF_LIKE(3, 4);

/* A hint to append to a message about this text when it has curly quotes, else "". */
const char *curly_quote_hint(const char *text);

#endif
