/* Any configuration XML, as a plain tree. */
#ifndef OLTEXT_FORMATS_XML_STREAM_H
#define OLTEXT_FORMATS_XML_STREAM_H

#include "formats/format.h"

extern const format xml_stream_format;
extern const shape xml_stream_document_shape;

#endif
