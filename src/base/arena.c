#include "base/arena.h"

#include "base/pages.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_BLOCK = 32 * 1024,
    LAST_SMALL_BLOCK = 256 * 1024,
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    OWN_BLOCK_FROM = 0 /* AddressSanitizer sees no overrun inside a shared block */
#else
    OWN_BLOCK_FROM = 16 * 1024
#endif
};

typedef struct arena_block {
    struct arena_block *older, *newer;
    size_t size, unused_for_alignment;
} block;

typedef struct arena_cleanup {
    struct arena_cleanup *older;
    void (*release)(void *);
    void *object;
} cleanup;

void arena_init(arena *pool, jmp_buf *out_of_memory)
{
    *pool = (arena){.block_size = FIRST_BLOCK, .out_of_memory = out_of_memory};
}

void arena_exhausted(arena *pool)
{
    longjmp(*pool->out_of_memory, 1);
}

static uint8_t *block_start(block *owner)
{
    return (uint8_t *)(owner + 1);
}

void arena_reset(arena *pool)
{
    for (; pool->cleanups; pool->cleanups = pool->cleanups->older)
        pool->cleanups->release(pool->cleanups->object);
    block *kept = NULL;
    while (pool->blocks) {
        block *current = pool->blocks;
        pool->blocks = current->older;
        if (block_start(current) + current->size == pool->end)
            kept = current;
        else
            free(current);
    }
    if (kept) {
        kept->older = kept->newer = NULL;
        pool->blocks = kept;
        pool->next = block_start(kept);
    }
}

void arena_free(arena *pool)
{
    pool->end = NULL;
    arena_reset(pool);
    arena_init(pool, pool->out_of_memory);
}

static uint8_t *add_block(arena *pool, size_t size)
{
    block *added = size < SIZE_MAX / 2 ? pages_alloc(sizeof(block) + size) : NULL;
    if (!added)
        arena_exhausted(pool);
    added->size = size;
    added->older = pool->blocks;
    added->newer = NULL;
    if (pool->blocks)
        pool->blocks->newer = added;
    pool->blocks = added;
    return block_start(added);
}

void *arena_alloc_slowly(arena *pool, size_t size)
{
    if (size >= OWN_BLOCK_FROM)
        return add_block(pool, size);
    uint8_t *start = add_block(pool, pool->block_size);
    pool->next = start + ((size + 7) & ~(size_t)7);
    pool->end = start + pool->block_size;
    pool->block_size =
        pool->block_size < LAST_SMALL_BLOCK ? pool->block_size * 2 : HUGE_PAGE - sizeof(block);
    return start;
}

void *arena_zeroed(arena *pool, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 2 / size)
        arena_exhausted(pool);
    return memset(arena_alloc(pool, count * size), 0, count * size);
}

void *arena_grow(arena *pool, void *memory, size_t old_size, size_t new_size)
{
    void *copy = arena_alloc(pool, new_size);
    if (old_size)
        memcpy(copy, memory, old_size);
    /* No shared block is this large, so the old memory had a block to itself. */
    if (old_size >= HUGE_PAGE) {
        block *old = (block *)memory - 1;
        if (old->older)
            old->older->newer = old->newer;
        *(old->newer ? &old->newer->older : &pool->blocks) = old->older;
        free(old);
    }
    return copy;
}

void arena_defer(arena *pool, void (*release)(void *), void *object)
{
    cleanup *added = arena_alloc(pool, sizeof *added);
    *added = (cleanup){pool->cleanups, release, object};
    pool->cleanups = added;
}

char *arena_text(arena *pool, span text)
{
    char *copy = arena_alloc(pool, text.size + 1);
    if (text.size)
        memcpy(copy, text.data, text.size);
    copy[text.size] = '\0';
    return copy;
}

span arena_bytes(arena *pool, span bytes)
{
    return span_of(arena_text(pool, bytes), bytes.size);
}

char *arena_lower(arena *pool, const char *text)
{
    char *copy = arena_text(pool, span_of_text(text));
    for (char *c = copy; *c; c++)
        *c = ascii_lower(*c);
    return copy;
}

char *arena_vprintf(arena *pool, const char *format, va_list arguments)
{
    char first_try[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(first_try, sizeof first_try, format, again);
    va_end(again);
    if (length < 0)
        arena_exhausted(pool);
    if ((size_t)length < sizeof first_try)
        return arena_text(pool, span_of(first_try, (size_t)length));
    char *text = arena_alloc(pool, (size_t)length + 1);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_printf(arena *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(pool, format, arguments);
    va_end(arguments);
    return text;
}
