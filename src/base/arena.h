/* Memory that is freed all at once. Allocation never returns NULL: when memory runs out it jumps
 * to the place that the arena's owner named, so no caller needs a clean-up ladder. */
#ifndef OLTEXT_BASE_ARENA_H
#define OLTEXT_BASE_ARENA_H

#include "base/span.h"

#include <setjmp.h>
#include <stdarg.h>

typedef struct arena {
    uint8_t *next, *end;
    struct arena_block *blocks;
    struct arena_cleanup *cleanups;
    size_t block_size;
    jmp_buf *out_of_memory;
} arena;

void arena_init(arena *pool, jmp_buf *out_of_memory);
void arena_free(arena *pool);
/* Frees everything, but keeps one block for the next use. */
void arena_reset(arena *pool);
_Noreturn void arena_exhausted(arena *pool);

void *arena_alloc_slowly(arena *pool, size_t size);

/* Uninitialised, and aligned for any of our types. */
static inline void *arena_alloc(arena *pool, size_t size)
{
    if (size >= (size_t)((uintptr_t)pool->end - (uintptr_t)pool->next))
        return arena_alloc_slowly(pool, size);
    void *memory = pool->next;
    pool->next += (size + 7) & ~(size_t)7;
    return memory;
}

void *arena_zeroed(arena *pool, size_t count, size_t size);
#define NEW(pool, type) ((type *)arena_zeroed(pool, 1, sizeof(type)))
#define NEW_ARRAY(pool, type, count) ((type *)arena_zeroed(pool, count, sizeof(type)))

/* `old_size` must be the size that `memory` was allocated with. A large old block is freed. */
void *arena_grow(arena *pool, void *memory, size_t old_size, size_t new_size);

/* Has `release(object)` called when the arena is freed: for what another library allocates. */
void arena_defer(arena *pool, void (*release)(void *), void *object);

/* A terminated copy. */
char *arena_text(arena *pool, span text);
span arena_bytes(arena *pool, span bytes);
char *arena_lower(arena *pool, const char *text);
char *arena_printf(arena *pool, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(arena *pool, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

#endif
