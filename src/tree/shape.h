/* A shape says what may stand at a place in the tree. Each format has one, as constant tables. It
 * drives the checking of text, the formatting of the output and the reference pages. */
#ifndef OLTEXT_TREE_SHAPE_H
#define OLTEXT_TREE_SHAPE_H

#include "tree/node.h"

/* Each comment says what kind of node shape_conform leaves for that shape. */
typedef enum shape_kind {
    SHAPE_TEXT,    /* text */
    SHAPE_INTEGER, /* an integer from `min` to `max` */
    SHAPE_BOOLEAN, /* a boolean */
    SHAPE_WORD,    /* text from `words`; if `max` > `min`, also an integer that has no word */
    SHAPE_HEX,     /* bytes */
    SHAPE_BASE64,  /* bytes */
    SHAPE_GUID,    /* 16 bytes */
    SHAPE_DATE,    /* text: ISO 8601 without a zone, with or without the time */
    SHAPE_TIME,    /* text: the time of day */
    SHAPE_VALUE,   /* any scalar, or a list of them; see value_looks_typed */
    SHAPE_LIST,    /* a list of `item` */
    SHAPE_RECORD,  /* a map of `fields`, in their order */
    SHAPE_TABLE,   /* a map from the user's own keys to `item` */
    SHAPE_CHOICE   /* one of `fields`: a map of that one key, or the bare key if it has no shape */
} shape_kind;

typedef struct shape shape;

/* Lists of words and fields end with an empty one. */
typedef struct word {
    const char *text;
    int64_t value;
} word;

typedef struct field {
    const char *key;
    const shape *shape;
    const char *help;
    bool required;
} field;

struct shape {
    shape_kind kind;
    /* Of a record or choice: what one is called, unique in its format ("rule").
     * Of a list or table: what one item is called ("word"). */
    const char *name;
    const shape *item;
    const field *fields;
    /* `fields` may point into an array of larger rows that each begin with a field. `stride` is
     * then the size of a row, and `admits` selects the rows that belong to this shape. */
    size_t stride;
    bool (*admits)(const field *candidate);
    const char *advice; /* the message's ending for a key that `admits` refuses */
    const word *words;
    int64_t min, max;
    size_t most_items; /* of a list that the file counts in few bits, or 0 */
    bool holds_words;  /* a list that people type, in which a comma is easily misplaced */
    bool hex;          /* an integer that reads best in hexadecimal */
    bool abbreviates;  /* three letters of a word are enough */
    bool is_whole;     /* its parts mean nothing one by one, so a merge takes all from one side */
    bool one_line;     /* written inline */
    bool flat_on_one_line; /* the same, but only when it holds no list or map */
};

#define INTEGER_SHAPE(least, most)                                                                 \
    {                                                                                              \
        .kind = SHAPE_INTEGER, .min = (least), .max = (most)                                       \
    }
#define WORD_SHAPE(known)                                                                          \
    {                                                                                              \
        .kind = SHAPE_WORD, .words = (known), .max = UINT32_MAX                                    \
    }
#define LIST_SHAPE(noun, of)                                                                       \
    {                                                                                              \
        .kind = SHAPE_LIST, .name = (noun), .item = (of)                                           \
    }
#define TABLE_SHAPE(noun, of)                                                                      \
    {                                                                                              \
        .kind = SHAPE_TABLE, .name = (noun), .item = (of)                                          \
    }
#define RECORD_SHAPE(noun, keys)                                                                   \
    {                                                                                              \
        .kind = SHAPE_RECORD, .name = (noun), .fields = (keys)                                     \
    }
#define LINE_SHAPE(noun, keys)                                                                     \
    {                                                                                              \
        .kind = SHAPE_RECORD, .name = (noun), .fields = (keys), .one_line = true                   \
    }
#define WHOLE_SHAPE(noun, keys)                                                                    \
    {                                                                                              \
        .kind = SHAPE_RECORD, .name = (noun), .fields = (keys), .one_line = true, .is_whole = true \
    }

extern const shape text_shape, boolean_shape, hex_shape, base64_shape, guid_shape, date_shape,
    time_shape, value_shape, u16_shape, u32_shape, i32_shape, hex32_shape, numbers_shape;

/* The field after `previous` (NULL for the first) that belongs to the shape, or NULL. */
const field *shape_next_field(const shape *shape, const field *previous);
/* Tolerates another letter case, and `_` or a space for `-`. */
const field *shape_find_field(const shape *shape, const char *key);

/* Checks a tree against its shape and "conforms" it: each node gets the kind and spelling that its
 * shape prescribes, whatever syntax it came in. It reports every mistake, and leaves the nodes
 * concerned empty and faulty. */
void shape_conform(job *job, node *tree, const shape *shape);

/* Whether this text, unquoted, is an integer or a boolean in a SHAPE_VALUE: `15`, `true`. Only
 * spellings that write_scalar gives back count, so an encoder that wants text loses nothing.
 * `True` in any letter case counts too, but is left as unquoted text for the encoder to judge. */
bool value_looks_typed(const char *text);

/* word_new gives the word for a value, or the number where there is none. word_for gives NULL in
 * that case. word_value converts back. */
node *word_new(arena *arena, const word *words, int64_t value);
const char *word_for(const word *words, int64_t value);
int64_t word_value(const word *words, const node *item, int64_t otherwise);

/* Makes a choice: a map of the one key, or the bare key as text when `value` is NULL. */
node *choice_new(arena *arena, const char *key, node *value);
/* Both return NULL for a faulty choice, and choice_value does so for a bare key too. */
const char *choice_key(const node *choice);
node *choice_value(const node *choice);

#endif
