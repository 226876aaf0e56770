/* PidTagViewDescriptorBinary and PidTagViewDescriptorStrings: a table view of a folder. */
#ifndef OLTEXT_FORMATS_VIEW_H
#define OLTEXT_FORMATS_VIEW_H

#include "formats/format.h"

extern const format view_format;
extern const shape view_document_shape;

#endif
