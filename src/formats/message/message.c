/* The format `message`, and the shape of its text. */
#include "formats/message/codec.h"
#include "formats/message/payloads.h"
#include "tree/evidence.h"

static const word encoding_words[] = {{"8-bit", false}, {"utf-16", true}, {0}};
static const shape encoding_shape = {.kind = SHAPE_WORD, .words = encoding_words};
static const shape binaries_shape = TABLE_SHAPE("property", &base64_shape);
static const shape unreadable_shape = TABLE_SHAPE("property", &hex_shape);
static const shape names_shape = {
    .kind = SHAPE_LIST, .name = "name", .item = &text_shape, .one_line = true};
static const shape values_shape = LIST_SHAPE("value", &base64_shape);
static const shape level_shape = INTEGER_SHAPE(0, 9);
static const shape header_size_shape = INTEGER_SHAPE(24, 32);
static const shape number_shape = INTEGER_SHAPE(0, INT32_MAX);
static const shape embedded_shape;

// clang-format off
#define OBJECT_EXACT_FIELDS                                                                        \
    {"class", &guid_shape, "The storage's class, when it is not the usual one."},               \
    {"layout", &text_shape, "The order of the properties, with their flags and terminators."},     \
    {"spellings", &names_shape, "Names of streams and storages that had another letter case."},    \
    TOLERATED_FIELD,                                                                               \
    {"datatypes", &u16_shape, "What the streams called for in PidTagRoamingDatatypes."},           \
    {"stated-size", &u32_shape, "The size property as it was decoded."},                           \
    {"content-size", &u32_shape, "The bytes in all values then, so that the size can follow."},    \
    {"hash", &text_shape, "Fingerprint of the properties, which guards the next three keys."},     \
    {"header-size", &header_size_shape, "Of the property stream, when it is not the usual one."},  \
    EXACT_JUNK_FIELD,                                                                              \
    {"slack", &base64_shape, "Bytes behind the last property."}

#define PROPERTY_FIELDS                                                                            \
    {"properties", &properties_shape, "MAPI properties, by name or tag."},                         \
    {"binaries", &binaries_shape, "Binary properties of more than 256 bytes."},                    \
    {"unreadable", &unreadable_shape,                                                              \
     "Properties whose stream is missing or malformed, with the last eight bytes of their entry."}

#define PAYLOAD_FIELD(key, tag, stem, help) {key, &stem##_document_shape, help},

#define MESSAGE_FIELDS                                                                             \
    {"strings", &encoding_shape, "How string properties are stored. Default: utf-16."},            \
    PROPERTY_FIELDS,                                                                               \
    MESSAGE_PAYLOADS(PAYLOAD_FIELD)                                                                \
    {"use-licence", &licence_shape, "The cached licence of a rights-managed message."},            \
    {"recipients", &recipients_shape, "Those whom the message is addressed to."},                  \
    {"attachments", &attachments_shape, "Attached files, messages and objects."},                  \
    COMPOUND_CHILDREN_FIELDS
// clang-format on

static const field part_exact_fields[] = {
    {"number", &number_shape, "The number in the storage's name, after a gap."},
    OBJECT_EXACT_FIELDS,
    {0},
};
static const shape part_exact_shape = LINE_SHAPE("part-exact", part_exact_fields);

static const field packing_fields[] = {
    {"level", &level_shape, "The zlib level. Default: 6."},
    {"packed", &base64_shape, "The packed licence, if no level gives it. Dropped after an edit."},
    {0},
};
static const shape packing_shape = LINE_SHAPE("licence-exact", packing_fields);

static const field licence_fields[] = {
    {"text", &text_shape, "The licence. It is signed, so a change makes it invalid.", true},
    {"further-values", &values_shape, "The property's values after the first."},
    EXACT_FIELD(&packing_shape),
    {0},
};
static const shape licence_shape = RECORD_SHAPE("use-licence", licence_fields);

static const field recipient_fields[] = {
    PROPERTY_FIELDS,
    COMPOUND_CHILDREN_FIELDS,
    EXACT_FIELD(&part_exact_shape),
    {0},
};
static const shape recipient_shape = RECORD_SHAPE("recipient", recipient_fields);
static const shape recipients_shape = LIST_SHAPE("recipient", &recipient_shape);

static const field ole_fields[] = {
    {"class", &guid_shape, "The class of the program that opens the object."},
    COMPOUND_CHILDREN_FIELDS,
    {0},
};
static const shape ole_shape = RECORD_SHAPE("ole-object", ole_fields);

// clang-format off
static const field attachment_fields[] = {
    {"filename", &text_shape, "The file's name: PidTagAttachLongFilename."},
    PROPERTY_FIELDS,
    {"data", &base64_shape, "The file's content: PidTagAttachDataBinary."},
    ATTACHMENT_PAYLOADS(PAYLOAD_FIELD)
    {"message", &embedded_shape, "An attached message."},
    {"ole", &ole_shape, "An attached OLE object."},
    COMPOUND_CHILDREN_FIELDS,
    EXACT_FIELD(&part_exact_shape),
    {0},
};
// clang-format on
static const shape attachment_shape = RECORD_SHAPE("attachment", attachment_fields);
static const shape attachments_shape = LIST_SHAPE("attachment", &attachment_shape);

static const field embedded_fields[] = {
    {"codepage", &u16_shape, "Code page of its 8-bit text. Default: that of the outer message."},
    MESSAGE_FIELDS,
    EXACT_FIELD(&part_exact_shape),
    {0},
};
static const shape embedded_shape = RECORD_SHAPE("embedded-message", embedded_fields);

static const field name_storage_fields[] = {
    EXACT_HASH_FIELD,
    {"absent", &boolean_shape, "True when the file has no such storage."},
    {"class", &guid_shape, "The storage's class."},
    {"spelling", &text_shape, "The storage's name, when it had another letter case."},
    {"without", &names_shape, "Derived streams that the file lacks, or has with other content."},
    COMPOUND_CHILDREN_FIELDS,
    {0},
};
static const shape name_storage_shape = RECORD_SHAPE("name-storage", name_storage_fields);

static const field exact_fields[] = {
    OBJECT_EXACT_FIELDS,
    {"names", &names_shape, "The named properties in the order of their ids."},
    {"name-storage", &name_storage_shape, "How the mapping differs from what `names` gives."},
    EXACT_EVIDENCE_FIELD,
    {"compound", &compound_exact_shape, "Where the parts of the compound file lie."},
    {0},
};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD, CODEPAGE_FIELD, MESSAGE_FIELDS, EXACT_FIELD(&exact_shape), {0},
};
static const shape document_shape = RECORD_SHAPE("message", document_fields);

static bool detect(document_context *context, span bytes)
{
    return compound_detect(bytes) && compound_has_child(context->job, bytes, PROPERTY_STREAM);
}

static summary summarize(const node *document)
{
    size_t count =
        node_count(map_get(document, "properties")) + node_count(map_get(document, "binaries"));
    return (summary){0, count, "property", "properties", NULL};
}

static const char *name_warning(const char *path, span bytes)
{
    bool is_for_settings = text_ends_any_case(path, ".rwz") || text_ends_any_case(path, ".nk2");
    if (is_for_settings && compound_detect(bytes))
        return "this is a whole message, which Outlook cannot import under this name; call it "
               ".msg, or take the settings out of it with `oltext combine FILE -o NAME`";
    return NULL;
}

const format message_format = {
    .name = "message",
    .help = "An Outlook item saved as a .msg file, with the settings inside it decoded.",
    .shape = &document_shape,
    .detect = detect,
    .decode = message_decode,
    .encode = message_encode,
    .summarize = summarize,
    .name_warning = name_warning,
};
