/* Shared by the text of working hours and their XML. */
#ifndef OLTEXT_FORMATS_WORKING_HOURS_CODEC_H
#define OLTEXT_FORMATS_WORKING_HOURS_CODEC_H

#include "formats/working_hours/working_hours.h"
#include "formats/xml/document.h"

extern const word weekday_words[], month_words[], week_words[];

bool working_hours_read(arena *arena, xml_node *root, node *document, node *exact);
void working_hours_build(job *job, const node *document, xml_node *root);

void review_working_hours(review *review, const node *document);

#endif
