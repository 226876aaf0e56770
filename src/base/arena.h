/* Memory that is freed all at once. Allocation never returns NULL: when memory runs out it jumps to
 * the place that the arena's owner named, so callers need no code for that case. */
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

void arena_init(arena *arena, jmp_buf *out_of_memory);
void arena_free(arena *arena);
/* Frees everything, but keeps one block for the next use. */
void arena_reset(arena *arena);
_Noreturn void arena_exhausted(arena *arena);

void *arena_alloc_slowly(arena *arena, size_t size);

/* The memory is uninitialised, and aligned for any of our types. */
static inline void *arena_alloc(arena *arena, size_t size)
{
    if (size >= (size_t)((uintptr_t)arena->end - (uintptr_t)arena->next))
        return arena_alloc_slowly(arena, size);
    void *memory = arena->next;
    arena->next += (size + 7) & ~(size_t)7;
    return memory;
}

void *arena_zeroed(arena *arena, size_t count, size_t size);
#define NEW(arena, type) ((type *)arena_zeroed(arena, 1, sizeof(type)))
#define NEW_ARRAY(arena, type, count) ((type *)arena_zeroed(arena, count, sizeof(type)))

/* `old_size` must be the size that `memory` was allocated with. A large old block is freed. */
void *arena_grow(arena *arena, void *memory, size_t old_size, size_t new_size);

/* Has `release(object)` called when the arena is freed: for what another library allocates. */
void arena_defer(arena *arena, void (*release)(void *), void *object);

/* Returns a new arena, which the caller may reset or free. It is freed with `parent` at the
 * latest. */
arena *arena_child(arena *parent);

/* Returns a copy that ends with a zero byte. */
char *arena_text(arena *arena, span text);
/* Copies a text that may be NULL. */
static inline char *arena_text_or_null(arena *arena, const char *text)
{
    return text ? arena_text(arena, span_of_text(text)) : NULL;
}
span arena_bytes(arena *arena, span bytes);
char *arena_lower(arena *arena, const char *text);
char *arena_printf(arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

#endif
