/* What the formats share when they search a damaged file for whole items. */
#ifndef OLTEXT_FORMATS_SALVAGE_H
#define OLTEXT_FORMATS_SALVAGE_H

#include "formats/context.h"

/* Works like job_report_damage, and adds the advice to try --salvage. */
void report_salvageable_damage(job *job, const reader *in, const char *where);

typedef struct salvage_search {
    job *job;
    document_context *context;
    span bytes;
    const char *noun;   /* what messages call one item */
    size_t effort_left; /* bytes that may still be read; keeps the search linear */
} salvage_search;

salvage_search salvage_search_new(document_context *context, span bytes, const char *noun);
/* Deducts from `effort_left`. Call it after each attempt to read an item, successful or not. */
void salvage_spend(salvage_search *search, size_t bytes_read);
/* Warns that a range of bytes is lost. `name` names the item that starts there, or is NULL. */
void salvage_report_gap(const salvage_search *search, size_t from, size_t to, const char *name);

#endif
