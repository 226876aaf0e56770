/* What the parts of the view's decoder and encoder share. */
#ifndef OLTEXT_FORMATS_VIEW_CODEC_H
#define OLTEXT_FORMATS_VIEW_CODEC_H

#include "formats/review.h"
#include "formats/view/view.h"
#include "mapi/property.h"
#include "tree/exact.h"

enum {
    VIEW_VERSION = 8,
    MAX_GROUPS = 4,
    GROUP_ORDER_BITS = 32,
    CONDITION_SIZE = 16 /* the size of the smallest condition */
};

enum sort_order {
    ASCENDING = 0,
    DESCENDING = 2
};

/* Where a text from the file of strings belongs. */
typedef struct string_place {
    node *item;
    const char *key;
} string_place;

typedef struct view_decoder {
    job *job;
    document_context *context;
    reader in;
    writer junk;            /* of the current header, column or condition */
    VECTOR(node *) records; /* each condition's record or NULL, in file order */
    VECTOR(string_place) places;
} view_decoder;

typedef struct view_encoder {
    job *job;
    document_context *context;
    writer *out;
    span junk; /* the unused junk of the current header, column or condition */
    const exact_item *next_condition;
    writer strings;
    bool has_wide_strings;
    const node *first_string; /* the first one that is not empty */
} view_encoder;

node *view_decode(document_context *context, span bytes);
void view_encode(document_context *context, const node *document, writer *out);

/* view.c */

extern const word order_words[], sort_key_words[], encoding_words[];
extern const shape order_shape;

/* fields.c: the kinds of field that the header, columns and conditions have in common */

// clang-format off
#define UNCHECKED_FIELD                                                                            \
    {"unchecked", &boolean_shape, "Allows what the specification forbids, as found in a file."}
// clang-format on

void mark_unchecked(arena *arena, node *item);
/* Reports an error at `place`, unless `item` is marked `unchecked`. */
void report_limit(job *job, const node *item, const node *place, const char *fault);

/* Adds the value as its word. A value that has no word is added as a number, and the item is marked
 * `unchecked`. */
void put_word(arena *arena, node *item, const char *key, const word *words, uint32_t value);
uint32_t take_word(job *job, const node *item, const char *key, const word *words,
                   uint32_t otherwise);

/* Returns a list of the set bits, each as its word or else as its value. */
node *bits_new(arena *arena, const word *words, uint32_t bits);
/* Combines a list of bits. It is an error to list one of `foreign`, which other keys set. */
uint32_t take_bits(job *job, const node *list, const word *words, uint32_t foreign);

node *tag_new(arena *arena, uint32_t tag);
/* Returns false when the node is missing or invalid. The error has then been reported. */
bool take_tag(job *job, const node *text, uint32_t *tag);

/* `size` is a multiple of 4. */
void read_reserved(view_decoder *state, size_t size);
void write_reserved(view_encoder *state, size_t size);

/* Whether the trailing bytes are only a few zeros. These hold no data and are too short to be read
 * as a restriction, so they can be kept after an edit. */
bool is_padding(span slack);

/* column*.c */

enum column_flag {
    ALIGNMENT_BITS = 0x0003,
    COLUMN_NOT_SORTABLE = 0x0020,
    COLUMN_CAN_SORT = 0x0400,
    COLUMN_IS_NAMED = 0x1000,
    COLUMN_MULTI_VALUED = 0x4000
};

enum name_kind {
    KIND_ID = 0,
    KIND_STRING = 1
};

extern const word alignment_words[], column_flag_words[];
extern const shape columns_shape;

uint32_t usual_column_flags(unsigned type);
/* The column that every view starts with, and that the text leaves out. */
node *blank_column_new(arena *arena);
const char *column_identity(arena *arena, const node *column);
/* The type of the property that the column shows. The column must be free of errors. */
unsigned column_type(job *job, const node *column);
exact_item column_exact_item(arena *arena, const node *column);

node *column_decode(view_decoder *state);
void column_encode(view_encoder *state, const node *column);

/* condition*.c */

typedef enum condition_type {
    RES_AND,
    RES_OR,
    RES_NOT,
    RES_CONTENT,
    RES_PROPERTY,
    RES_COMPARE_PROPERTIES,
    RES_BITMASK,
    RES_SIZE,
    RES_EXIST,
    RES_SUB_OBJECT,
    RES_COMMENT,
    CONDITION_TYPES
} condition_type;

/* Each nested condition adds two levels to the text, and 20 are left for an enclosing message. */
enum {
    MAX_CONDITION_DEPTH = (MAX_DEPTH - 20) / 2,
    MATCH_BITS = 0xFFFF
};

/* Where a PropValue keeps its value. */
typedef enum value_place {
    VALUE_IN_UNION,
    VALUE_IN_BUFFER,
    VALUE_IN_STRINGS,
    VALUE_NOWHERE,
    VALUE_UNKNOWN /* the union is shown as bytes */
} value_place;

extern const word relation_words[], match_words[], match_option_words[], mask_words[],
    table_words[];
extern const shape condition_shape;

/* Returns CONDITION_TYPES for a faulty condition. */
condition_type condition_type_of(const node *condition);
const char *condition_key(condition_type type);
value_place value_place_of(unsigned type);
bool value_type_is_allowed(unsigned type);
/* The tag of the value that a property is compared with. */
uint32_t usual_value_tag(uint32_t tag);
/* Returns an item for each condition that is not faulty, in file order. */
exact_item_vector condition_exact_items(arena *arena, const node *restriction);

/* Returns NULL when the reader has failed. */
node *condition_decode(view_decoder *state, unsigned depth);
void condition_encode(view_encoder *state, const node *condition, unsigned depth);

/* flaws.c */

void review_view(review *review, const node *document);

/* strings.c */

/* Records that the next string in the file of strings belongs under this key of `item`. */
void strings_expect(view_decoder *state, node *item, const char *key);
/* Reads the file of strings from the context's options, and puts each string where strings_expect
 * said. `*slack` is set to the bytes left over. Returns false after an error. */
bool strings_decode(view_decoder *state, node *document, span *slack);
/* Appends a text to the file of strings. NULL stands for an empty string. */
void strings_append(view_encoder *state, const node *text);

#endif
