#define _DEFAULT_SOURCE

#include "base/pages.h"
#include "base/sanitizer.h"

#include <stdlib.h>
#include <sys/mman.h>

void *pages_alloc(size_t size)
{
/* Rounding the size up would hide an overrun from AddressSanitizer. */
#if defined(MADV_HUGEPAGE) && !ADDRESS_SANITIZER
    if (size >= HUGE_PAGE / 2 && size < (size_t)-1 / 2) {
        size_t whole = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        void *memory = aligned_alloc(HUGE_PAGE, whole);
        if (memory)
            (void)madvise(memory, whole, MADV_HUGEPAGE);
        return memory;
    }
#endif
    return malloc(size);
}
