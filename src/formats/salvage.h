/* What the formats share when they search a damaged file for whole items. */
#ifndef OLTEXT_FORMATS_SALVAGE_H
#define OLTEXT_FORMATS_SALVAGE_H

#include "formats/context.h"

/* job_report_damage, with the advice to try --salvage. */
void report_salvageable_damage(job *job, const reader *in, const char *where);

typedef struct salvage_search {
    job *job;
    document_context *context;
    span bytes;
    const char *noun;   /* for one item */
    size_t effort_left; /* in bytes, so that the search stays linear */
} salvage_search;

salvage_search salvage_search_new(document_context *context, span bytes, const char *noun);
/* For each attempt to read an item, whether it was whole or not. */
void salvage_spend(salvage_search *search, size_t bytes_read);
/* `name` is that of the item that starts there, or NULL. */
void salvage_report_gap(const salvage_search *search, size_t from, size_t to, const char *name);

#endif
