#include "base/arena.h"

#include "base/pages.h"
#include "base/sanitizer.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_BLOCK = 32 * 1024,
    LAST_SMALL_BLOCK = 256 * 1024,
    /* AddressSanitizer sees no overrun inside a shared block, so under it there are none. */
    OWN_BLOCK_FROM = ADDRESS_SANITIZER ? 0 : 16 * 1024,
    /* Memory of this size is sure to have a block to itself, which can be freed early. */
    ALONE_FROM = ADDRESS_SANITIZER ? 1 : HUGE_PAGE
};

typedef struct arena_block {
    struct arena_block *older, *newer;
    size_t size;
    uint64_t guard; /* never used: it aligns what follows, and AddressSanitizer watches it */
} block;

typedef struct arena_cleanup {
    struct arena_cleanup *older;
    void (*release)(void *);
    void *object;
} cleanup;

void arena_init(arena *arena, jmp_buf *out_of_memory)
{
    *arena = (struct arena){.block_size = FIRST_BLOCK, .out_of_memory = out_of_memory};
}

void arena_exhausted(arena *arena)
{
    longjmp(*arena->out_of_memory, 1);
}

static uint8_t *block_start(block *owner)
{
    return (uint8_t *)(owner + 1);
}

static void free_block(block *unused)
{
    pages_free(unused, sizeof *unused + unused->size);
}

void arena_reset(arena *arena)
{
    for (; arena->cleanups; arena->cleanups = arena->cleanups->older)
        arena->cleanups->release(arena->cleanups->object);
    block *kept = NULL;
    while (arena->blocks) {
        block *current = arena->blocks;
        arena->blocks = current->older;
        if (block_start(current) + current->size == arena->end)
            kept = current;
        else
            free_block(current);
    }
    if (kept) {
        kept->older = kept->newer = NULL;
        arena->blocks = kept;
        arena->next = block_start(kept);
    }
}

void arena_free(arena *arena)
{
    arena->end = NULL;
    arena_reset(arena);
    arena_init(arena, arena->out_of_memory);
}

static uint8_t *add_block(arena *arena, size_t size)
{
    block *added = size < SIZE_MAX / 2 ? pages_alloc(sizeof(block) + size) : NULL;
    if (!added)
        arena_exhausted(arena);
    ASAN_POISON_MEMORY_REGION(&added->guard, sizeof added->guard);
    added->size = size;
    added->older = arena->blocks;
    added->newer = NULL;
    if (arena->blocks)
        arena->blocks->newer = added;
    arena->blocks = added;
    return block_start(added);
}

void *arena_alloc_slowly(arena *arena, size_t size)
{
    if (size >= OWN_BLOCK_FROM)
        return add_block(arena, size);
    uint8_t *start = add_block(arena, arena->block_size);
    arena->next = start + ((size + 7) & ~(size_t)7);
    arena->end = start + arena->block_size;
    arena->block_size =
        arena->block_size < LAST_SMALL_BLOCK ? arena->block_size * 2 : HUGE_PAGE - sizeof(block);
    return start;
}

void *arena_zeroed(arena *arena, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 2 / size)
        arena_exhausted(arena);
    return memset(arena_alloc(arena, count * size), 0, count * size);
}

void *arena_grow(arena *arena, void *memory, size_t old_size, size_t new_size)
{
    void *copy = arena_alloc(arena, new_size);
    if (old_size)
        memcpy(copy, memory, old_size);
    if (old_size >= ALONE_FROM) {
        block *old = (block *)memory - 1;
        if (old->older)
            old->older->newer = old->newer;
        *(old->newer ? &old->newer->older : &arena->blocks) = old->older;
        free_block(old);
    }
    return copy;
}

void arena_defer(arena *arena, void (*release)(void *), void *object)
{
    cleanup *added = arena_alloc(arena, sizeof *added);
    *added = (cleanup){arena->cleanups, release, object};
    arena->cleanups = added;
}

static void free_child(void *child)
{
    arena_free(child);
}

arena *arena_child(arena *parent)
{
    arena *child = NEW(parent, arena);
    arena_init(child, parent->out_of_memory);
    arena_defer(parent, free_child, child);
    return child;
}

char *arena_text(arena *arena, span text)
{
    char *copy = arena_alloc(arena, text.size + 1);
    if (text.size)
        memcpy(copy, text.data, text.size);
    copy[text.size] = '\0';
    return copy;
}

span arena_bytes(arena *arena, span bytes)
{
    return span_of(arena_text(arena, bytes), bytes.size);
}

char *arena_lower(arena *arena, const char *text)
{
    char *copy = arena_text(arena, span_of_text(text));
    for (char *c = copy; *c; c++)
        *c = ascii_lower(*c);
    return copy;
}

char *arena_vprintf(arena *arena, const char *format, va_list arguments)
{
    char first_try[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(first_try, sizeof first_try, format, again);
    va_end(again);
    if (length < 0)
        arena_exhausted(arena);
    if ((size_t)length < sizeof first_try)
        return arena_text(arena, span_of(first_try, (size_t)length));
    char *text = arena_alloc(arena, (size_t)length + 1);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_printf(arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}
