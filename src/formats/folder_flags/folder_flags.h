/* PidTagExtendedFolderFlags: records of an id, a length and data. */
#ifndef OLTEXT_FORMATS_FOLDER_FLAGS_H
#define OLTEXT_FORMATS_FOLDER_FLAGS_H

#include "formats/format.h"

extern const format folder_flags_format;

#endif
