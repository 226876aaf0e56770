#include "formats/rpmsg/rpmsg.h"

#include "formats/rpmsg/blocks.h"
#include "formats/rpmsg/cipher.h"
#include "formats/rpmsg/data_spaces.h"
#include "formats/rpmsg/encryption.h"
#include "formats/rpmsg/flaws.h"
#include "formats/rpmsg/licence.h"

static const field encrypted_fields[] = {
    {"size", &u32_shape, "The size of the content once it is decrypted.", true},
    {"data", &base64_shape, "The ciphertext."},
    {0},
};
static const shape encrypted_shape = RECORD_SHAPE("encrypted", encrypted_fields);
static const shape cipher_shape = {.kind = SHAPE_WORD, .words = cipher_words};

static const field exact_fields[] = {
    {"blocks", &blocks_exact_shape, "How the container was packed."},
    {"compound", &compound_exact_shape, "How the container was laid out."},
    {"licence-padding", &licence_padding_shape, "Unusual bytes behind the licence."},
    {"encryption", &encryption_exact_shape, "How the content was encrypted."},
    TOLERATED_FIELD,
    {0},
};
static const shape exact_shape = RECORD_SHAPE("rpmsg-exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"cipher", &cipher_shape, "How `content` is encrypted."},
    {"content", &rpmsg_content_shape, "The message, when it was decoded with its key."},
    {"licence", &licence_shape, "The publishing licence, which says who may open the message."},
    {"data-spaces", &data_spaces_shape,
     "How the content is transformed. Default: as Outlook does."},
    {"encrypted", &encrypted_shape, "The message, when it was decoded without a key."},
    INCOMPLETE_FIELD,
    STORAGE_FIELDS,
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape rpmsg_document_shape = RECORD_SHAPE("rpmsg", document_fields);

static bool decode_content(document_context *context, compound_entry *root, node *document,
                           node *exact)
{
    arena *arena = context->job->arena;
    const compound_entry *stream = stream_at(arena, root, CONTENT_STREAM);
    reader in = reader_of(stream ? stream->data : NO_BYTES);
    uint64_t size = read_u64(&in);
    if (in.problem || size > UINT32_MAX) {
        if (context->options.key.size)
            job_warning(context->job,
                        "there is no encrypted content of the usual layout, so the key was "
                        "not used");
        mark_incomplete(arena, document);
        return true;
    }
    entry_remove(arena, root, CONTENT_STREAM);
    span ciphertext = span_from(in.bytes, in.at);
    if (context->options.key.size)
        return encryption_decode(context, size, ciphertext, document, exact);
    node *encrypted = map_put(document, "encrypted", map_new(arena));
    map_put_integer(arena, encrypted, "size", (int64_t)size);
    map_put_bytes(arena, encrypted, "data", ciphertext);
    return true;
}

static node *decode(document_context *context, span bytes)
{
    job *job = context->job;
    span container = NO_BYTES;
    node *exact = map_new(job->arena);
    if (!map_put(exact, "blocks", blocks_unpack(job, bytes, &container)))
        return NULL;
    node *compound_exact = NULL;
    compound_entry *root = compound_read(job, container, &compound_exact);
    if (!root) {
        job_note(job, "that place is in the unpacked container, not in the file itself");
        return NULL;
    }
    map_put(exact, "compound", compound_exact);
    node *document = map_new(job->arena);
    data_spaces_decode(context, root, document, exact);
    if (!decode_content(context, root, document, exact))
        return NULL;
    storage_to_text(job, root, document);
    map_put(document, "exact", exact);
    return review_decoded(context, document, review_envelope);
}

static void encode_content(document_context *context, const node *document, compound_entry *root)
{
    job *job = context->job;
    const node *content = map_get(document, "content");
    const node *encrypted = map_get(document, "encrypted");
    if (content && encrypted) {
        node_error(job, encrypted, "a message has `content` or `encrypted`; keep one");
    } else if (content) {
        stream_put(job->arena, root, CONTENT_STREAM, encryption_encode(context, document), content);
    } else if (encrypted) {
        writer out = writer_in(job->arena);
        write_u64(&out, (uint64_t)map_integer(encrypted, "size", 0));
        write_bytes(&out, map_bytes(encrypted, "data"));
        stream_put(job->arena, root, CONTENT_STREAM, writer_bytes(&out), encrypted);
    } else if (stream_is_due(document, "content")) {
        node_error(job, document, "the message is missing; add `content` or `encrypted`");
    }
}

static void encode(document_context *context, const node *document, writer *out)
{
    job *job = context->job;
    const node *exact = map_get(document, "exact");
    job_state mark = job_mark(job);
    compound_entry *root = compound_add_storage(job->arena, NULL, "");
    storage_from_text(job, document, root);
    data_spaces_encode(context, document, root);
    encode_content(context, document, root);
    writer container = writer_in(job->arena);
    compound_write(job, root, map_get(exact, "compound"), &container);
    if (!job_failed_since(job, mark))
        blocks_pack(job, writer_bytes(&container), map_get(exact, "blocks"), out);
    review_encoded(context, document, review_envelope);
}

static summary summarize(const node *document)
{
    const node *content = map_get(document, "content");
    if (content)
        return rpmsg_content_format.summarize(content);
    size_t size = map_bytes(map_get(document, "encrypted"), "data").size;
    return (summary){0, size, "encrypted byte", "encrypted bytes", NULL};
}

static bool detect(document_context *context, span bytes)
{
    (void)context;
    return blocks_detect(bytes);
}

const format rpmsg_format = {
    .name = "rpmsg",
    .help = "A rights-managed message: the attachment message.rpmsg.",
    .shape = &rpmsg_document_shape,
    .detect = detect,
    .decode = decode,
    .encode = encode,
    .summarize = summarize,
};
