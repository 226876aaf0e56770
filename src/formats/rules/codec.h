/* Shared by the parts of the rules format. */
#ifndef OLTEXT_FORMATS_RULES_CODEC_H
#define OLTEXT_FORMATS_RULES_CODEC_H

#include "formats/rules/element_items.h"
#include "formats/rules/rules.h"
#include "mapi/recipient.h"

/* The file is an MFC archive: the first object names its class, and the rest refer back to it. */
#define FIRST_ELEMENT_TAG LITERAL("\xFF\xFF\0\0\x0C\0CRuleElement")
#define LATER_ELEMENT_TAG LITERAL("\x01\x80")

enum {
    APPLIES_TO_ID = 0x190,
    MARKER_ID = 0x64,
    DATE_IS_NULL = 2,
    LONG_STRING_MARK = 0xFF,
    MOST_HEADER_WORDS = 9,
    MOST_RULE_WORDS = 4,
    LAST_MINUTE_OF_DAY = 86340
};

/* In `order`, the two elements that start every rule follow the sections. */
enum {
    PLACE_APPLIES_TO = SECTION_COUNT,
    PLACE_MARKER,
    PLACE_COUNT
};
extern const word place_words[], applies_to_words[];

typedef struct rules_version {
    int year;
    uint32_t signature;
    bool has_frame; /* a header and a footer */
    bool wide;
    size_t rule_words, header_words;
    uint32_t writer_version;
    uint32_t header[MOST_HEADER_WORDS];
} rules_version;

const rules_version *version_of_file(span bytes);
/* The newest that is not newer than the year; `unsigned_98` asks for the rare signature 0. */
const rules_version *version_for_year(int year, bool unsigned_98);
/* As `outlook` gives it: 97, 98, 2000. */
int version_label(const rules_version *version);

typedef struct rules_decoder {
    job *job;
    document_context *context;
    arena *arena;
    reader in;
    const rules_version *version;
    recipient_codec recipients;
    binding_builder tables[BINDING_COUNT];
    bool class_seen;
    bool irregular;          /* the element at hand is laid out in a way that the text cannot say */
    writer junk;             /* of the element or rule at hand */
    exact_item_vector parts; /* the elements and people of the rule at hand */
    writer rule_junk, rule_order, person_junk, person_slack;
    const node *last_store; /* a file mostly has just one */
} rules_decoder;

typedef struct rules_encoder {
    job *job;
    document_context *context;
    writer *out;
    arena *scratch; /* for one rule */
    const rules_version *version;
    recipient_codec recipients;
    binding_tables tables;
    bool class_seen;
    bool rule_edited;
    span junk;           /* what is left of that of the element or rule at hand */
    lookup parts;        /* the records of the rule at hand, for exact_take */
    lookup known_people; /* the keys of `people` that were used */
    lookup plain_people; /* the others, by address */
} rules_encoder;

rules_decoder rules_decoder_new(document_context *context, span bytes,
                                const rules_version *version);
/* The table of elements, as Markdown. */
void describe_elements(writer *out);

salvaged rules_salvage(document_context *context, span bytes);
node *rules_decode(document_context *context, span bytes);
void rules_encode(document_context *context, const node *document, writer *out);

/* One rule. The decoder gives NULL when the reader has failed; `name` is set as soon as known. */
node *decode_rule(rules_decoder *state, exact_item *item, const char **name);
void encode_rule(rules_encoder *state, const node *rule, const exact_item *item, uint32_t number);

/* From after the count of items, which the caller has checked. */
node *decode_element(rules_decoder *state, const element_kind *kind, uint32_t id,
                     uint32_t item_count);
/* From the id on. */
void encode_element(rules_encoder *state, const node *element, section section);
/* The word behind a folder: 1 in a .pst file, whose ids have 24 bytes, and 0 on a server. */
static inline uint32_t usual_folder_kind(const node *folder)
{
    return map_bytes(folder, "id").size == 24;
}

node *decode_people(rules_decoder *state, uint32_t element_id);
void encode_people(rules_encoder *state, const node *people, uint32_t element_id);
/* After all rules: someone who was renamed in a rule has lost their entry in `people`. */
void warn_of_detached_people(rules_encoder *state);

/* A string without regard to junk, for looking ahead. */
span read_string_bytes(reader *in, bool wide);

/* The primitives. Whatever in them has no meaning goes to, or comes from, the junk. */
void decode_spare(rules_decoder *state, uint32_t usual);
void encode_spare(rules_encoder *state, uint32_t usual);
bool decode_flag(rules_decoder *state);
void encode_flag(rules_encoder *state, bool is_set);
span decode_string_bytes(rules_decoder *state, bool wide);
void encode_string_bytes(rules_encoder *state, span bytes, bool wide);
const char *decode_string(rules_decoder *state, bool wide);
/* Errors are reported at `place`. */
void encode_string(rules_encoder *state, const char *text, bool wide, const node *place);
/* A status and an OLE date. Returns the text if it `is_used`, else NULL. */
const char *decode_date(rules_decoder *state, bool is_used, uint32_t usual_status);
/* `date` is NULL for an unused one. */
void encode_date(rules_encoder *state, const node *date, int32_t default_second,
                 uint32_t usual_status);

/* A string of names joined by `separator`, as a list; and back. */
node *split_names(arena *arena, const char *joined, const char *separator);
void join_name(job *job, writer *joined, const node *name, bool is_first, const char *separator);

#endif
