#include "base/xml_library.h"

/* It is part of the program. */
load_result xml_library_load(xml_library *library)
{
#define TAKE(member, function) library->member = function;
    XML_LIBRARY_FUNCTIONS(TAKE)
    return LIBRARY_LOADED;
}
