/* PidTagRoamingDictionary: named settings. */
#ifndef OLTEXT_FORMATS_DICTIONARY_H
#define OLTEXT_FORMATS_DICTIONARY_H

#include "formats/format.h"

extern const format dictionary_format;
extern const shape dictionary_document_shape;

#endif
