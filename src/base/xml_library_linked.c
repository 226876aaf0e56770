#include "base/xml_library.h"

/* For a static program, of which libxml2 is a part. */
load_result xml_library_load(xml_library *library)
{
#define TAKE(member, function) library->member = function;
    XML_LIBRARY_FUNCTIONS(TAKE)
    return LIBRARY_LOADED;
}
