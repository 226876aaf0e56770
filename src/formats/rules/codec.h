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

/* An element's place is its section, or one of these for the two elements that start every rule. A
 * rule's `order` in `exact` is a list of places. */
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
/* Returns the newest version up to the year. `unsigned_98` selects the rare variant of Outlook 98
 * whose signature is 0. */
const rules_version *version_for_year(int year, bool unsigned_98);
/* Returns the version as the key `outlook` spells it, such as 97, 98 or 2000. */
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
    bool irregular;          /* the text cannot express the current element's structure */
    writer junk;             /* of the current element or rule */
    exact_item_vector parts; /* the elements and people of the current rule */
    writer rule_junk, rule_order, person_junk, person_slack;
    const node *last_store; /* cached, as most files have only one store */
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
    span junk;           /* the unused junk of the current element or rule */
    lookup parts;        /* the current rule's records, for exact_take */
    lookup known_people; /* the keys of `people` that were used */
    lookup plain_people; /* the people who are not in `people`, by address */
} rules_encoder;

rules_decoder rules_decoder_new(document_context *context, span bytes,
                                const rules_version *version);
/* Writes the table of elements as Markdown. */
void describe_elements(writer *out);

salvaged rules_salvage(document_context *context, span bytes);
node *rules_decode(document_context *context, span bytes);
void rules_encode(document_context *context, const node *document, writer *out);

/* decode_rule returns NULL when the reader has failed. It sets `*name` as soon as it has read the
 * name, so that an error can name the rule. */
node *decode_rule(rules_decoder *state, exact_item *item, const char **name);
void encode_rule(rules_encoder *state, const node *rule, const exact_item *item, uint32_t number);

/* Decodes an element's items. The caller has read and checked its id and its count of items. */
node *decode_element(rules_decoder *state, const element_kind *kind, uint32_t id,
                     uint32_t item_count);
/* Encodes an element, starting with its id. The caller has written the class tag. */
void encode_element(rules_encoder *state, const node *element, section section);
/* Returns the u32 that usually follows a folder: 1 in a .pst file, where ids have 24 bytes, and 0
 * on a server. */
static inline uint32_t usual_folder_kind(const node *folder)
{
    return map_bytes(folder, "id").size == 24;
}

node *decode_people(rules_decoder *state, uint32_t element_id);
void encode_people(rules_encoder *state, const node *people, uint32_t element_id);
/* Warns of each person who was renamed in a rule and so no longer matches the entry in `people`
 * that has their Exchange name. Call it after all rules are encoded. */
void warn_of_detached_people(rules_encoder *state);
void warn_of_stale_bindings(job *job, const node *document);

/* Reads a string without recording any junk, for looking ahead. */
span read_string_bytes(reader *in, bool wide);

/* These read and write the basic values. Bytes without meaning are saved in the junk when decoding,
 * and restored from it when encoding. A spare is a u32 without meaning. */
void decode_spare(rules_decoder *state, uint32_t usual);
void encode_spare(rules_encoder *state, uint32_t usual);
bool decode_flag(rules_decoder *state);
void encode_flag(rules_encoder *state, bool is_set);
span decode_string_bytes(rules_decoder *state, bool wide);
void encode_string_bytes(rules_encoder *state, span bytes, bool wide);
const char *decode_string(rules_decoder *state, bool wide);
/* Errors are reported at `place`. */
void encode_string(rules_encoder *state, const char *text, bool wide, const node *place);
/* Reads a status and an OLE date. Returns the date as text if `is_used` is set, or else NULL. */
const char *decode_date(rules_decoder *state, bool is_used, uint32_t usual_status);
/* `date` is NULL when the date is unused. */
void encode_date(rules_encoder *state, const node *date, int32_t default_second,
                 uint32_t usual_status);

/* These convert between a list of names and one string in which `separator` joins them. */
node *split_names(arena *arena, const char *joined, const char *separator);
void join_name(job *job, writer *joined, const node *name, bool is_first, const char *separator);

#endif
