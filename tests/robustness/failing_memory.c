/* Preloaded into the program. FAIL_ALLOCATION is the number of the allocation, from 1, that fails;
 * with a + after it, all later ones fail too. A line on standard error says that it was reached. */
#define _DEFAULT_SOURCE

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* glibc's own, as dlsym would itself allocate. */
void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__libc_realloc");
void *real_aligned_alloc(size_t alignment, size_t size) __asm__("__libc_memalign");

void *failing_malloc(size_t size) __asm__("malloc");
void *failing_calloc(size_t count, size_t size) __asm__("calloc");
void *failing_realloc(void *memory, size_t size) __asm__("realloc");
void *failing_aligned_alloc(size_t alignment, size_t size) __asm__("aligned_alloc");

static long allocations, first_to_fail;
static bool stays_exhausted;

/* Until this runs, the libraries are still starting, which the program has no say in. */
__attribute__((constructor)) static void arm(void)
{
    const char *asked = getenv("FAIL_ALLOCATION");
    char *end = NULL;
    first_to_fail = asked ? strtol(asked, &end, 10) : 0;
    stays_exhausted = end && *end == '+';
    /* An editor that the program starts is not under test. */
    unsetenv("LD_PRELOAD");
}

static bool fails(void)
{
    static const char notice[] = "[allocation failed]\n";
    if (!first_to_fail || ++allocations < first_to_fail)
        return false;
    if (allocations > first_to_fail && !stays_exhausted)
        return false;
    if (allocations == first_to_fail && write(STDERR_FILENO, notice, sizeof notice - 1) < 0)
        abort();
    errno = ENOMEM;
    return true;
}

void *failing_malloc(size_t size)
{
    return fails() ? NULL : real_malloc(size);
}

void *failing_calloc(size_t count, size_t size)
{
    return fails() ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *memory, size_t size)
{
    return fails() ? NULL : real_realloc(memory, size);
}

void *failing_aligned_alloc(size_t alignment, size_t size)
{
    return fails() ? NULL : real_aligned_alloc(alignment, size);
}
