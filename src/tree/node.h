/* The tree at which every binary format and every syntax meet.
 *
 * The getters take NULL, and a node of another kind, and then return their default. An encoder can
 * therefore go on through a text that has mistakes, and all of them are reported in one run. */
#ifndef OLTEXT_TREE_NODE_H
#define OLTEXT_TREE_NODE_H

#include "base/job.h"
#include "base/lookup.h"

typedef enum node_kind {
    NODE_EMPTY,
    NODE_BOOLEAN,
    NODE_INTEGER,
    NODE_TEXT,
    NODE_BYTES,
    NODE_LIST,
    NODE_MAP
} node_kind;

enum node_flags {
    NODE_UNQUOTED = 1,     /* text whose syntax did not say that it is a string */
    NODE_FAULTY = 2,       /* a mistake in it has been reported; do not report its consequences */
    NODE_INLINE = 4,       /* written on one line */
    NODE_HEX = 8,          /* an integer, or bytes, written in hexadecimal */
    NODE_GUID = 16,        /* bytes written as a GUID; with neither flag they are base64 */
    NODE_JSON = 32,        /* a string or null that was read from JSON */
    NODE_BEFORE_HASH = 64, /* unquoted text cut short by a #, as in `Ticket #1` */
    NODE_WHOLE = 128       /* its shape has `is_whole` */
};

typedef struct node node;
struct node {
    node *next;
    const char *key; /* when it stands in a map */
    union {
        int64_t number; /* also a boolean */
        const char *text;
        const uint8_t *data;
        node *first;
    };
    union {
        size_t size; /* of text or bytes */
        node *last;
    };
    position at, key_at;
    uint32_t count; /* of children */
    uint8_t kind, flags;
};

static inline bool node_is(const node *item, node_kind kind)
{
    return item && item->kind == kind;
}

static inline node *node_first(const node *parent)
{
    return parent && parent->kind >= NODE_LIST ? parent->first : NULL;
}

static inline size_t node_count(const node *parent)
{
    return parent ? parent->count : 0;
}

/* Whether the value is written on one line. A list of several items normally has a line for each,
 * so that a diff shows the one that was added. */
static inline bool node_takes_one_line(const node *value)
{
    return value->count == 0 || value->flags & NODE_INLINE ||
           (value->kind == NODE_LIST && value->count == 1 && value->first->kind < NODE_LIST);
}

/* `child` must be a name: it is declared here. */
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define EACH(child, parent) for (node *child = node_first(parent); child; child = child->next)

/* Text, bytes and keys are borrowed, and must live as long as the tree. */
node *node_new(arena *arena, node_kind kind);
node *boolean_new(arena *arena, bool value);
node *integer_new(arena *arena, int64_t value);
node *text_new(arena *arena, const char *text);
node *bytes_new(arena *arena, span bytes);
node *list_new(arena *arena);
node *map_new(arena *arena);
/* A deep copy of the nodes, which shares their text. */
node *node_copy(arena *arena, const node *original);
/* The same with its own text, bytes and keys, for a tree that was made in scratch memory. */
node *node_keep(arena *arena, const node *original);
/* A copy of the top node alone, to stand in a second tree. It shares the children, so neither tree
 * may add or remove any afterwards. */
node *node_alias(arena *arena, const node *original);

/* Each returns `child`, and does nothing when that is NULL. map_put does not look for the key. */
node *list_add(node *list, node *child);
node *map_put(node *map, const char *key, node *child);
/* Replaces the key's value in its place, or adds it. */
node *map_set(node *map, const char *key, node *child);
/* Returns what it removed, or NULL. */
node *map_remove(node *map, const char *key);
/* Empties a list or map and returns its children, still linked by `next`. */
node *node_take_children(node *parent);
/* Gives `target` the value of `value`; its key, place and neighbours stay. */
void node_replace(node *target, const node *value);
void node_set_text(node *target, const char *text);

void map_put_boolean(arena *arena, node *map, const char *key, bool value);
void map_put_integer(arena *arena, node *map, const char *key, int64_t value);
/* These three leave out NULL text, no bytes, and a list or map without children. */
void map_put_text(arena *arena, node *map, const char *key, const char *text);
void map_put_bytes(arena *arena, node *map, const char *key, span bytes);
void map_put_filled(node *map, const char *key, node *children);

/* map_get searches linearly, which suits a record's few keys. For a table of the user's own keys,
 * which may be large, build an index with map_lookup. */
node *map_get(const node *map, const char *key);
lookup map_lookup(arena *arena, const node *map);

bool node_boolean(const node *item, bool otherwise);
int64_t node_integer(const node *item, int64_t otherwise);
const char *node_text(const node *item, const char *otherwise);
span node_bytes(const node *item);
bool map_boolean(const node *map, const char *key, bool otherwise);
int64_t map_integer(const node *map, const char *key, int64_t otherwise);
const char *map_text(const node *map, const char *key, const char *otherwise);
span map_bytes(const node *map, const char *key);

/* These give a scalar's text as every syntax spells it, before quoting. */
void write_scalar(writer *out, const node *scalar);
const char *scalar_text(arena *arena, const node *scalar);

/* Both ignore the order of a map's keys. Stored text holds these hashes, so they must not change.
 * A number or boolean hashes as its text does, since XML cannot tell them apart. */
uint64_t node_hash(const node *item);
bool node_equal(arena *arena, const node *a, const node *b);
/* A map's hash is the sum of these, so one key can be left out by subtraction. */
uint64_t node_hash_with_key(const node *child);

/* These report at the node's place in the text. They are silent for a faulty node, whose mistake
 * has been reported already. */
void node_error(job *job, const node *item, const char *format, ...) PRINTF_LIKE(3, 4);
void node_warning(job *job, const node *item, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
