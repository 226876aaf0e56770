/* The states are the prefixes of the words, numbered by length, so that the children of each are
 * neighbours. A text spends nearly all its time in the short prefixes. Those have a row with the
 * next state for every byte, and the others fall back to shorter ones. */
#include "base/word_search.h"

#include <stdlib.h>

enum {
    MOST_ROW_CELLS = 1 << 18
};

/* Is set beside a state's number when reaching the state completes a word. */
#define ENDS_WORD 0x80000000U

typedef struct sought_word {
    const uint8_t *letters; /* as columns */
    uint32_t size, index;
} sought_word;

typedef struct search_state {
    uint32_t first_child; /* the next state's is the end of them */
    uint32_t fallback;    /* the longest proper suffix that is a state */
    uint32_t match;       /* 1 + the index of the longest word that ends here, or 0 */
} search_state;

/* A word and its repeats. */
typedef struct word_match {
    uint32_t first, end; /* in `words` */
    uint32_t shorter;    /* like `match`, for the next word that ends at the same place */
    uint64_t last_run;
} word_match;

struct word_search {
    uint8_t column_of[256]; /* column 0 is for the bytes that are in no word */
    size_t columns;
    sought_word *words; /* sorted */
    search_state *states;
    uint8_t *letters; /* the last of each state */
    word_match *matches;
    uint32_t *rows;
    uint32_t row_count;
    uint64_t runs;
};

static int compare_words(const void *left, const void *right)
{
    const sought_word *a = left;
    const sought_word *b = right;
    int order = memcmp(a->letters, b->letters, a->size < b->size ? a->size : b->size);
    if (order || a->size != b->size)
        return order ? order : a->size < b->size ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

static uint8_t column_for(word_search *search, uint8_t byte)
{
    if (!search->column_of[byte]) {
        search->column_of[(uint8_t)ascii_lower((char)byte)] = (uint8_t)search->columns;
        search->column_of[(uint8_t)ascii_upper((char)byte)] = (uint8_t)search->columns++;
    }
    return search->column_of[byte];
}

/* Returns how many are not empty. */
static uint32_t sort_words(arena *arena, word_search *search, const span *words, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += words[i].size;
    if (total >= ENDS_WORD - 2 || count >= ENDS_WORD)
        arena_exhausted(arena);
    uint8_t *letters = arena_alloc(arena, total);
    search->words = NEW_ARRAY(arena, sought_word, count);
    uint32_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (words[i].size)
            search->words[kept++] = (sought_word){letters, (uint32_t)words[i].size, (uint32_t)i};
        for (size_t k = 0; k < words[i].size; k++)
            *letters++ = column_for(search, words[i].data[k]);
    }
    qsort(search->words, kept, sizeof *search->words, compare_words);
    return kept;
}

static size_t count_prefixes(const sought_word *words, size_t count)
{
    size_t prefixes = 1;
    for (size_t i = 0; i < count; i++) {
        uint32_t shared = 0;
        while (i && shared < words[i - 1].size &&
               words[i - 1].letters[shared] == words[i].letters[shared])
            shared++;
        prefixes += words[i].size - shared;
    }
    return prefixes;
}

static uint32_t flagged(const word_search *search, uint32_t state)
{
    return search->states[state].match ? state | ENDS_WORD : state;
}

static inline uint32_t step(const word_search *search, uint32_t state, uint8_t letter)
{
    while (state >= search->row_count) {
        const search_state *from = &search->states[state];
        for (uint32_t child = from->first_child; child < from[1].first_child; child++)
            if (search->letters[child] == letter)
                return flagged(search, child);
        state = from->fallback;
    }
    return search->rows[state * search->columns + letter];
}

/* The words that are longer than a state's prefix, and start with it. */
typedef struct word_range {
    uint32_t first, end;
} word_range;

typedef struct search_builder {
    word_search *search;
    word_range *ranges; /* of each state */
    uint32_t state_count, match_count;
} search_builder;

/* The child takes the first words of the parent's range. */
static void add_child(search_builder *builder, uint32_t parent, uint32_t length)
{
    word_search *search = builder->search;
    word_range *rest = &builder->ranges[parent];
    uint32_t first = rest->first;
    uint32_t longer = first;
    uint8_t letter = search->words[first].letters[length];
    for (; rest->first < rest->end && search->words[rest->first].letters[length] == letter;
         rest->first++)
        longer += search->words[rest->first].size == length + 1;

    uint32_t child = builder->state_count++;
    search_state *added = &search->states[child];
    if (parent)
        added->fallback = step(search, search->states[parent].fallback, letter) & ~ENDS_WORD;
    added->match = search->states[added->fallback].match;
    if (longer > first) {
        search->matches[builder->match_count++] = (word_match){first, longer, added->match};
        added->match = builder->match_count;
    }
    search->letters[child] = letter;
    builder->ranges[child] = (word_range){longer, rest->first};
}

static void fill_row(word_search *search, uint32_t state)
{
    const search_state *from = &search->states[state];
    uint32_t *row = &search->rows[state * search->columns];
    if (state)
        memcpy(row, &search->rows[from->fallback * search->columns], search->columns * sizeof *row);
    for (uint32_t child = from->first_child; child < from[1].first_child; child++)
        row[search->letters[child]] = flagged(search, child);
}

word_search *word_search_of(arena *arena, const span *words, size_t count)
{
    word_search *search = NEW(arena, word_search);
    search->columns = 1;
    uint32_t word_count = sort_words(arena, search, words, count);
    size_t states = count_prefixes(search->words, word_count);
    size_t most_rows = MOST_ROW_CELLS / search->columns;
    search->row_count = (uint32_t)(states < most_rows ? states : most_rows);
    search->rows = NEW_ARRAY(arena, uint32_t, search->row_count * search->columns);
    search->states = NEW_ARRAY(arena, search_state, states + 1);
    search->letters = NEW_ARRAY(arena, uint8_t, states);
    search->matches = NEW_ARRAY(arena, word_match, word_count);

    search_builder builder = {search, NEW_ARRAY(arena, word_range, states), 1};
    builder.ranges[0].end = word_count;
    search->states[0].first_child = 1;
    for (uint32_t state = 0, length = 0, next_longer = 1; state < states; state++) {
        if (state == next_longer) {
            length++;
            next_longer = builder.state_count;
        }
        while (builder.ranges[state].first < builder.ranges[state].end)
            add_child(&builder, state, length);
        search->states[state + 1].first_child = builder.state_count;
        if (state < search->row_count)
            fill_row(search, state);
    }
    return search;
}

void word_search_run(word_search *search, span text, void (*found)(void *context, size_t index),
                     void *context)
{
    uint64_t run = ++search->runs;
    uint32_t state = 0;
    for (size_t at = 0; at < text.size; at++) {
        state = step(search, state, search->column_of[text.data[at]]);
        if (!(state & ENDS_WORD))
            continue;
        state &= ~ENDS_WORD;
        /* When a word was found before, so were the shorter ones that end it. */
        for (uint32_t next = search->states[state].match;
             next && search->matches[next - 1].last_run != run;
             next = search->matches[next - 1].shorter) {
            word_match *match = &search->matches[next - 1];
            match->last_run = run;
            for (uint32_t i = match->first; i < match->end; i++)
                found(context, search->words[i].index);
        }
    }
}
