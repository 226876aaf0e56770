#define _DEFAULT_SOURCE

#include "base/pages.h"
#include "base/sanitizer.h"

#include <stdlib.h>
#include <sys/mman.h>

/* Rounding the size up would hide an overrun from AddressSanitizer. */
#if defined(MADV_HUGEPAGE) && !ADDRESS_SANITIZER

/* Returns 0 for a size that gets no huge pages. */
static size_t in_huge_pages(size_t size)
{
    if (size < HUGE_PAGE / 2 || size >= (size_t)-1 / 2)
        return 0;
    return (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

void *pages_alloc(size_t size)
{
    size_t whole = in_huge_pages(size);
    if (!whole)
        return malloc(size);
    void *memory = aligned_alloc(HUGE_PAGE, whole);
    if (memory)
        (void)madvise(memory, whole, MADV_HUGEPAGE);
    return memory;
}

/* The C library keeps a freed block, but can rarely use it again: an aligned block of that size
 * needs a hole twice as large. And a small block in its place must not get a huge page. */
void pages_free(void *memory, size_t size)
{
    size_t whole = in_huge_pages(size);
    if (whole) {
        (void)madvise(memory, whole, MADV_NOHUGEPAGE);
        (void)madvise(memory, whole, MADV_DONTNEED);
    }
    free(memory);
}

#else

void *pages_alloc(size_t size)
{
    return malloc(size);
}

void pages_free(void *memory, size_t size)
{
    (void)size;
    free(memory);
}

#endif
