/* The three-way merge of documents. */
#ifndef OLTEXT_OPS_MERGE_H
#define OLTEXT_OPS_MERGE_H

#include "formats/format.h"

enum {
    MERGE_BASE,
    MERGE_OURS,
    MERGE_THEIRS,
    MERGE_SIDES
};

/* Uses up canonical documents (see load_canonical); the base is NULL when there was none. Each
 * conflict is a warning and a finding, and the result has both sides of it wherever the format has
 * room. A fault that only the result has is a conflict too. */
node *merge_documents(job *job, const format *format, const format_options *options,
                      node *const documents[MERGE_SIDES]);

#endif
