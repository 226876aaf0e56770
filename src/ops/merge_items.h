/* One pass of a merge: the documents' settings, and then their items row by row. */
#ifndef OLTEXT_OPS_MERGE_ITEMS_H
#define OLTEXT_OPS_MERGE_ITEMS_H

#include "ops/merge.h"

/* Uses up the documents. With `for_later_version`, the result is for the later of the sides'
 * versions of Outlook, even if one went back. Without `options`, its items are not checked. */
node *merge_once(job *job, const format *format, const format_options *options,
                 node *const documents[MERGE_SIDES], bool for_later_version);

#endif
