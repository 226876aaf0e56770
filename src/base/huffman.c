#include "base/huffman.h"

enum {
    MOST_BRANCHES = 2 * HUFFMAN_SYMBOLS
};

typedef struct branch {
    uint32_t weight;
    unsigned height, parent, length;
} branch;

typedef struct huffman_tree {
    branch branches[MOST_BRANCHES];     /* the symbols, and then the forks above them */
    unsigned heap[HUFFMAN_SYMBOLS + 1]; /* of the branches without a parent, from index 1 */
    unsigned heap_size;
    unsigned joined[MOST_BRANCHES]; /* all but the root, lightest first */
    unsigned joined_count;
} huffman_tree;

static bool is_no_heavier(const huffman_tree *tree, unsigned left, unsigned right)
{
    const branch *a = &tree->branches[left];
    const branch *b = &tree->branches[right];
    return a->weight < b->weight || (a->weight == b->weight && a->height <= b->height);
}

static void sift_down(huffman_tree *tree, unsigned at)
{
    unsigned *heap = tree->heap;
    unsigned moving = heap[at];
    for (unsigned child = 2 * at; child <= tree->heap_size; at = child, child *= 2) {
        if (child < tree->heap_size && is_no_heavier(tree, heap[child + 1], heap[child]))
            child++;
        if (is_no_heavier(tree, moving, heap[child]))
            break;
        heap[at] = heap[child];
    }
    heap[at] = moving;
}

static void add_leaf(huffman_tree *tree, huffman_code *code, unsigned symbol, uint32_t weight)
{
    tree->branches[symbol].weight = weight;
    tree->heap[++tree->heap_size] = symbol;
    code->count = symbol < code->count ? code->count : symbol + 1;
}

static void join_branches(huffman_tree *tree)
{
    for (unsigned at = tree->heap_size / 2; at > 0; at--)
        sift_down(tree, at);
    for (unsigned fork = HUFFMAN_SYMBOLS; tree->heap_size > 1; fork++) {
        branch *a = &tree->branches[tree->joined[tree->joined_count++] = tree->heap[1]];
        tree->heap[1] = tree->heap[tree->heap_size--];
        sift_down(tree, 1);
        branch *b = &tree->branches[tree->joined[tree->joined_count++] = tree->heap[1]];
        a->parent = b->parent = fork;
        tree->branches[fork] =
            (branch){a->weight + b->weight, (a->height > b->height ? a->height : b->height) + 1};
        tree->heap[1] = fork;
        sift_down(tree, 1);
    }
}

/* Makes room for the branches that were cut to the longest length, by moving shorter codes down.
 * It then hands the lengths out again, the longest to the rarest symbols. */
static void limit_lengths(const huffman_tree *tree, huffman_code *code, unsigned *with_length,
                          unsigned longest, int cut)
{
    for (; cut > 0; cut -= 2) {
        unsigned length = longest - 1;
        while (length > 1 && !with_length[length])
            length--;
        with_length[length]--;
        with_length[length + 1] += 2;
        with_length[longest]--;
    }
    unsigned length = longest;
    for (unsigned i = 0; i < tree->joined_count; i++) {
        if (tree->joined[i] >= HUFFMAN_SYMBOLS)
            continue;
        while (length > 1 && !with_length[length])
            length--;
        with_length[length]--;
        code->lengths[tree->joined[i]] = (uint8_t)length;
    }
}

static void assign_lengths(huffman_tree *tree, huffman_code *code, unsigned longest)
{
    unsigned with_length[LONGEST_CODE + 1] = {0};
    int cut = 0;
    for (unsigned i = tree->joined_count; i-- > 0;) {
        unsigned index = tree->joined[i];
        branch *branch = &tree->branches[index];
        unsigned above = tree->branches[branch->parent].length;
        cut += above == longest;
        branch->length = above == longest ? longest : above + 1;
        if (index < HUFFMAN_SYMBOLS) {
            code->lengths[index] = (uint8_t)branch->length;
            with_length[branch->length]++;
        }
    }
    if (cut)
        limit_lengths(tree, code, with_length, longest, cut);
}

void huffman_build(huffman_code *code, const uint32_t uses[HUFFMAN_SYMBOLS], unsigned longest)
{
    huffman_tree tree = {0};
    for (unsigned symbol = 0; symbol < HUFFMAN_SYMBOLS; symbol++)
        if (uses[symbol])
            add_leaf(&tree, code, symbol, uses[symbol]);
    /* A code needs two symbols, even if fewer are used. */
    while (tree.heap_size < 2)
        add_leaf(&tree, code, code->count <= 2 ? code->count : 0, 1);
    join_branches(&tree);
    assign_lengths(&tree, code, longest);
    huffman_assign_bits(code);
}

void huffman_assign_bits(huffman_code *code)
{
    unsigned with_length[LONGEST_CODE + 1] = {0};
    unsigned next[LONGEST_CODE + 1] = {0};
    for (unsigned symbol = 0; symbol < code->count; symbol++)
        with_length[code->lengths[symbol]]++;
    for (unsigned length = 2; length <= LONGEST_CODE; length++)
        next[length] = (next[length - 1] + with_length[length - 1]) * 2;
    for (unsigned symbol = 0; symbol < code->count; symbol++) {
        unsigned forward = next[code->lengths[symbol]]++;
        unsigned reversed = 0;
        for (unsigned i = 0; i < code->lengths[symbol]; i++, forward >>= 1)
            reversed = reversed << 1 | (forward & 1);
        code->bits[symbol] = (uint16_t)reversed;
    }
}

size_t huffman_size(const huffman_code *code, const uint32_t uses[HUFFMAN_SYMBOLS])
{
    size_t size = 0;
    for (unsigned symbol = 0; symbol < code->count; symbol++)
        size += (size_t)uses[symbol] * code->lengths[symbol];
    return size;
}
