#include "base/pages.h"

#include <stdlib.h>

/* Large pages need a privilege that ordinary users lack. */
void *pages_alloc(size_t size)
{
    return malloc(size);
}

void pages_free(void *memory, size_t size)
{
    (void)size;
    free(memory);
}
