/* The working hours of a calendar, with their time zone. */
#ifndef OLTEXT_FORMATS_WORKING_HOURS_H
#define OLTEXT_FORMATS_WORKING_HOURS_H

#include "formats/format.h"

extern const format working_hours_format;
extern const shape working_hours_document_shape;

#endif
