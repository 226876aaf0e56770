/* Usage: planted_faults FAULT
 * Misuses memory from an arena in the named way, to show that AddressSanitizer notices. */
#include "base/vector.h"

enum {
    SMALL = 5,
    LARGE = 1536 * 1024
};

static volatile uint8_t *between_neighbours(arena *arena, size_t size)
{
    arena_alloc(arena, size);
    uint8_t *middle = arena_alloc(arena, size);
    arena_alloc(arena, size);
    return middle;
}

static void plant(arena *arena, const char *fault)
{
    volatile uint8_t *small = between_neighbours(arena, SMALL);
    small[0] = small[SMALL - 1] = 1;
    if (text_equal(fault, "overrun")) {
        small[SMALL] = 1;
    } else if (text_equal(fault, "underrun")) {
        small[-1] = 1;
    } else if (text_equal(fault, "large-overrun")) {
        between_neighbours(arena, LARGE)[LARGE] = 1;
    } else if (text_equal(fault, "use-after-reset")) {
        arena_reset(arena);
        small[0] = 1;
    } else if (text_equal(fault, "use-after-growth")) {
        VECTOR(int) numbers = VECTOR_IN(arena);
        volatile int *first = PUSH(&numbers);
        while (numbers.count < 100)
            *PUSH(&numbers) = 0;
        *first = 1;
    }
}

int main(int count, char **arguments)
{
    arena arena;
    arena_init(&arena, NULL);
    plant(&arena, count > 1 ? arguments[1] : "");
    arena_free(&arena);
    return 0;
}
