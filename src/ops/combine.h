/* The union of rule sets, autocomplete lists or category lists. */
#ifndef OLTEXT_OPS_COMBINE_H
#define OLTEXT_OPS_COMBINE_H

#include "formats/format.h"

/* Uses up canonical documents (see load_canonical). Their names are for the notes on what it
 * joined. Returns NULL after an error. */
node *combine_documents(job *job, const format *format, node *const *documents,
                        const char *const *names, size_t count);

/* Whether it is rules, an autocomplete list or categories, which is what can be combined. */
bool format_has_items(const format *format);

#endif
