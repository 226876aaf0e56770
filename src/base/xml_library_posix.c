#include "base/xml_library.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <string.h>

#define LIBRARY_NAME (LIBXML_VERSION >= 21400 ? "libxml2.so.16" : "libxml2.so.2")

/* C has no cast from an object pointer to a function pointer. */
static bool find(void *handle, const char *name, void *function)
{
    void *address = dlsym(handle, name);
    memcpy(function, (const void *)&address, sizeof address);
    return address != NULL;
}

load_result xml_library_load(xml_library *library)
{
    /* Never closed, so later calls find it loaded. */
    void *handle = dlopen(LIBRARY_NAME, RTLD_LAZY);
    bool is_whole = handle != NULL;
#define FIND(member, function)                                                                     \
    is_whole = is_whole && find(handle, #function, (void *)&library->member);
    XML_LIBRARY_FUNCTIONS(FIND)
    if (is_whole)
        return LIBRARY_LOADED;
    /* The loader has no error codes. */
    const char *problem = dlerror();
    bool is_missing =
        problem && (strstr(problem, strerror(ENOENT)) || strstr(problem, "undefined symbol"));
    return is_missing ? LIBRARY_MISSING : LIBRARY_OUT_OF_MEMORY;
}
