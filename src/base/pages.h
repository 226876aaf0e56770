/* Large blocks of memory. Taking a page fault for every 4 KB costs more than all the decoding of a
 * large file, so these come in huge pages where the platform has them. */
#ifndef OLTEXT_BASE_PAGES_H
#define OLTEXT_BASE_PAGES_H

#include <stddef.h>

enum {
    HUGE_PAGE = 2 * 1024 * 1024
};

/* Allocates as malloc does. Release the memory with free(). */
void *pages_alloc(size_t size);
/* Works like free(), and makes sure that the system gets the pages back. */
void pages_free(void *memory, size_t size);

#endif
