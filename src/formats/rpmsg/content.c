/* The message inside DRMContent, once it is decrypted. */
#include "formats/rpmsg/content.h"

#include "base/codepage.h"
#include "formats/rpmsg/attachments.h"
#include "formats/rpmsg/flaws.h"
#include "formats/rpmsg/rpmsg.h"

#define BODY_INFO "OutlookBodyStreamInfo"
#define STORAGE_INFO "RpmsgStorageInfo"
#define RIGHTS_INDEX "WordMailRightsIndex"

static const word format_words[] = {
    {"text", BODY_TEXT}, {"html", BODY_HTML}, {"rtf", BODY_RTF}, {0}};
static const shape format_shape = {.kind = SHAPE_WORD, .words = format_words, .max = UINT16_MAX};
static const slot body_info_slots[] = {
    {"body-format", SLOT_U16, BODY_HTML, .words = format_words},
    {"body-codepage", SLOT_U32, UTF8_CODEPAGE},
    {0},
};

static const field body_fields[] = {
    {"text", &text_shape, "Text that is stored as UTF-8."},
    {"utf-16", &text_shape, "Text that is stored as UTF-16."},
    {"ansi", &text_shape, "Text that is stored in `body-codepage`."},
    {"data", &base64_shape, "Bytes that are not text."},
    {0},
};
static const shape body_shape = RECORD_SHAPE("body", body_fields);

static const struct {
    const char *key, *stream;
} bodies[] = {{"body", "BodyPT-HTML"}, {"body-as-html", "BodyPTAsHTML"}, {"body-rtf", "BodyRTF"}};

static const slot range_slots[] = {{"first", SLOT_U32}, {"last", SLOT_U32}, {0}};
static const field range_fields[] = {
    {"first", &u32_shape, "Position of the first character.", true},
    {"last", &u32_shape, "Position of the last character.", true},
    {0},
};
static const shape range_shape = LINE_SHAPE("range", range_fields);
static const shape ranges_shape = LIST_SHAPE("range", &range_shape);

static const shape spellings_shape = LIST_SHAPE("spelling", &text_shape);
static const field exact_fields[] = {
    {"compound", &compound_exact_shape, "How the file was laid out."},
    {"spellings", &spellings_shape, "Names of body streams that had another letter case."},
    {"counted", &boolean_shape, "The attachments of an RTF body were counted at the start too."},
    TOLERATED_FIELD,
    {0},
};
static const shape exact_shape = RECORD_SHAPE("content-exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    CODEPAGE_FIELD,
    {"body-format", &format_shape, "How the message was written. Default: html."},
    {"body-codepage", &u32_shape, "The body's code page. Default: 65001, which is UTF-8."},
    {"body", &body_shape, "The plain text or the HTML; for RTF, an HTML version."},
    {"body-as-html", &body_shape, "An HTML version of a plain text body."},
    {"body-rtf", &body_shape, "The RTF body."},
    {"protected-ranges", &ranges_shape, "In a reply: the quoted message, then comments in it."},
    {"attachments", &attachments_shape, "Files, messages and OLE objects."},
    {"storage-info", &hex_shape, "The stream RpmsgStorageInfo. Default: the specified bytes."},
    INCOMPLETE_FIELD,
    STORAGE_FIELDS,
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape rpmsg_content_shape = RECORD_SHAPE("rpmsg-content", document_fields);

static bool detect(document_context *context, span bytes)
{
    job *job = context->job;
    return compound_has_child(job, bytes, BODY_INFO) &&
           (compound_has_child(job, bytes, STORAGE_INFO) ||
            compound_has_child(job, bytes, bodies[0].stream));
}

int64_t body_format(const node *document)
{
    return word_value(format_words, map_get(document, "body-format"), BODY_HTML);
}

/* Returns the body's code page, or 0 if that is UTF-8 or cannot be converted. */
static int ansi_codepage(job *job, const node *document)
{
    int64_t codepage = map_integer(document, "body-codepage", UTF8_CODEPAGE);
    return codepage < UTF8_CODEPAGE && codepage_is_usable(job, (int)codepage) ? (int)codepage : 0;
}

static node *decode_body(job *job, span data, int body_codepage)
{
    node *body = compound_stream_to_text(job, data);
    if (!body_codepage || !data.size || map_get(body, "utf-16") ||
        memchr(data.data, 0, data.size - 1))
        return body;
    /* Even ASCII is `ansi` here, so that what an edit adds is stored in the right code page. */
    codepage codepage = codepage_of(job, body_codepage);
    body = map_new(job->arena);
    map_put_text(job->arena, body, "ansi", text_from_8bit(&codepage, job->arena, data));
    return body;
}

static span encode_body(job *job, const node *body, int body_codepage)
{
    const node *ansi = map_get(body, "ansi");
    if (!ansi)
        return compound_stream_from_text(job, body);
    if (node_count(body) > 1 || !body_codepage) {
        node_error(job, ansi, "`ansi` stands alone, and needs a `body-codepage` such as 1252");
        return NO_BYTES;
    }
    codepage codepage = codepage_of(job, body_codepage);
    writer out = writer_in(job->arena);
    uint32_t lacking = write_8bit(&codepage, &out, node_text(ansi, ""));
    if (lacking)
        node_error(job, ansi,
                   "code page %d has no character U+%04X; use `text` with `body-codepage: 65001`",
                   body_codepage, (unsigned)lacking);
    return writer_bytes(&out);
}

static void decode_bodies(job *job, compound_entry *root, node *document, node *exact)
{
    node *spellings = list_new(job->arena);
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        const compound_entry *stream = compound_child(root, bodies[i].stream);
        if (!stream || stream->is_storage)
            continue;
        compound_take(root, bodies[i].stream);
        map_put(document, bodies[i].key,
                decode_body(job, stream->data, ansi_codepage(job, document)));
        if (!text_equal(stream->name, bodies[i].stream))
            list_add(spellings, text_new(job->arena, stream->name));
    }
    map_put_filled(exact, "spellings", spellings);
}

/* Returns the key of the first body that `body-format` requires and the document lacks, or NULL. */
static const char *missing_body(const node *document)
{
    int64_t format = body_format(document);
    const bool required[] = {true, format == BODY_TEXT, format == BODY_RTF};
    for (size_t i = 0; i < COUNT_OF(bodies); i++)
        if (required[i] && !map_get(document, bodies[i].key))
            return bodies[i].key;
    return NULL;
}

static void encode_bodies(job *job, const node *document, compound_entry *root)
{
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        const node *body = map_get(document, bodies[i].key);
        const char *name = bodies[i].stream;
        EACH (spelling, map_get(map_get(document, "exact"), "spellings"))
            if (text_equal_any_case(node_text(spelling, ""), name))
                name = spelling->text;
        if (body)
            stream_put(job->arena, root, name, encode_body(job, body, ansi_codepage(job, document)),
                       body);
    }
    const char *missing = missing_body(document);
    if (missing && stream_is_due(document, missing))
        node_error(job, document, "this `body-format` needs `%s`; add it", missing);
}

static void decode_ranges(document_context *context, compound_entry *root, node *document)
{
    const compound_entry *stream = stream_at(context->job->arena, root, RIGHTS_INDEX);
    reader in = reader_of(stream ? stream->data : NO_BYTES);
    size_t count = read_count(&in, 8);
    if (in.problem || reader_left(&in) != count * 8)
        return;
    node *ranges = map_put(document, "protected-ranges", list_new(context->job->arena));
    while (reader_left(&in))
        list_add(ranges, slots_read(context, &in, range_slots));
    compound_take(root, RIGHTS_INDEX);
}

static void encode_ranges(document_context *context, const node *ranges, compound_entry *root)
{
    writer out = writer_in(context->job->arena);
    write_u32(&out, (uint32_t)node_count(ranges));
    EACH (range, ranges)
        slots_write(context, range, range_slots, &out);
    stream_put(context->job->arena, root, RIGHTS_INDEX, writer_bytes(&out), ranges);
}

static node *decode(document_context *context, span bytes)
{
    job *job = context->job;
    arena *arena = job->arena;
    node *compound_exact = NULL;
    compound_entry *root = compound_read(job, bytes, &compound_exact);
    if (!root)
        return NULL;
    node *exact = map_new(arena);
    map_put(exact, "compound", compound_exact);
    node *document = slots_decode(context, stream_at(arena, root, BODY_INFO), body_info_slots);
    if (document) {
        compound_take(root, BODY_INFO);
    } else {
        document = map_new(arena);
        mark_incomplete(arena, document);
    }
    decode_bodies(job, root, document, exact);
    if (stream_at(arena, root, STORAGE_INFO))
        map_put(document, "storage-info",
                bytes_new(arena, compound_take(root, STORAGE_INFO)->data));
    if (!map_get(document, "storage-info") || missing_body(document))
        mark_incomplete(arena, document);
    decode_ranges(context, root, document);
    attachments_decode(context, root, body_format(document) == BODY_RTF, document, exact);
    storage_to_text(job, root, document);
    map_put_filled(document, "exact", exact);
    return review_decoded(context, document, review_content);
}

static void encode(document_context *context, const node *document, writer *out)
{
    job *job = context->job;
    arena *arena = job->arena;
    compound_entry *root = compound_add_storage(arena, NULL, "");
    storage_from_text(job, document, root);
    if (stream_is_due(document, "body-format") || map_get(document, "body-codepage"))
        stream_put(arena, root, BODY_INFO, slots_bytes(context, document, body_info_slots),
                   document);
    encode_bodies(job, document, root);
    const node *info = map_get(document, "storage-info");
    if (stream_is_due(document, "storage-info"))
        stream_put(arena, root, STORAGE_INFO, info ? node_bytes(info) : USUAL_STORAGE_INFO, info);
    if (map_get(document, "protected-ranges"))
        encode_ranges(context, map_get(document, "protected-ranges"), root);
    attachments_encode(context, document, body_format(document) == BODY_RTF, root);
    compound_write(job, root, map_get(map_get(document, "exact"), "compound"), out);
    review_encoded(context, document, review_content);
}

static summary summarize(const node *document)
{
    size_t count = node_count(map_get(document, "attachments"));
    return (summary){0, count, "attachment", "attachments", NULL};
}

const format rpmsg_content_format = {
    .name = "rpmsg-content",
    .help = "The decrypted content of a rights-managed message: bodies and attachments.",
    .shape = &rpmsg_content_shape,
    .detect = detect,
    .decode = decode,
    .encode = encode,
    .summarize = summarize,
};
