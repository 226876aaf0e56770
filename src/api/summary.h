/* What the result says about the first input. */
#ifndef OLTEXT_API_SUMMARY_H
#define OLTEXT_API_SUMMARY_H

#include "api/load_text.h"

oltext_summary summary_of(const format *format, const node *document, syntax written_in);

/* The summaries of the settings inside a message, in a list that ends with NULL. */
const oltext_summary *const *summaries_inside(arena *arena, const loaded *input);

#endif
