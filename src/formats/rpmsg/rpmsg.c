#include "formats/rpmsg/rpmsg.h"

#include "formats/rpmsg/blocks.h"
#include "formats/rpmsg/cipher.h"
#include "formats/rpmsg/data_spaces.h"
#include "formats/rpmsg/encryption.h"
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

static bool decode_content(job *work, compound_entry *root, node *document, node *exact)
{
    arena *pool = work->pool;
    const compound_entry *stream = stream_at(pool, root, CONTENT_STREAM);
    reader in = reader_of(stream ? stream->data : NO_BYTES);
    uint64_t size = read_u64(&in);
    if (in.problem || size > UINT32_MAX) {
        if (work->key.size)
            job_warning(work, "there is no encrypted content of the usual layout, so the key was "
                              "not used");
        mark_incomplete(pool, document);
        return true;
    }
    entry_remove(pool, root, CONTENT_STREAM);
    span ciphertext = span_from(in.bytes, in.at);
    if (work->key.size)
        return encryption_open(work, size, ciphertext, document, exact);
    node *encrypted = map_put(document, "encrypted", map_new(pool));
    map_put_integer(pool, encrypted, "size", (int64_t)size);
    map_put_bytes(pool, encrypted, "data", ciphertext);
    return true;
}

static node *decode(job *work, span bytes)
{
    span container = NO_BYTES;
    node *exact = map_new(work->pool);
    if (!map_put(exact, "blocks", blocks_unpack(work, bytes, &container)))
        return NULL;
    node *layout = NULL;
    compound_entry *root = compound_read(work, container, &layout);
    if (!root) {
        job_note(work, "that place is in the unpacked container, not in the file itself");
        return NULL;
    }
    map_put(exact, "compound", layout);
    node *document = map_new(work->pool);
    data_spaces_decode(work, root, document, exact);
    if (!decode_content(work, root, document, exact))
        return NULL;
    storage_to_text(work, root, document);
    map_put(document, "exact", exact);
    return document;
}

static void encode_content(job *work, const node *document, compound_entry *root)
{
    const node *content = map_get(document, "content");
    const node *encrypted = map_get(document, "encrypted");
    if (content && encrypted) {
        node_error(work, encrypted, "a message has `content` or `encrypted`; keep one");
    } else if (content) {
        stream_put(work->pool, root, CONTENT_STREAM, encryption_close(work, document), content);
    } else if (encrypted) {
        writer out = writer_in(work->pool);
        write_u64(&out, (uint64_t)map_integer(encrypted, "size", 0));
        write_bytes(&out, map_bytes(encrypted, "data"));
        stream_put(work->pool, root, CONTENT_STREAM, writer_bytes(&out), encrypted);
    } else if (stream_is_due(document, "content")) {
        node_error(work, document, "the message is missing; add `content` or `encrypted`");
    }
}

static void encode(job *work, const node *document, writer *out)
{
    const node *exact = map_get(document, "exact");
    job_state mark = job_mark(work);
    compound_entry *root = compound_add_storage(work->pool, NULL, "");
    storage_from_text(work, document, root);
    data_spaces_encode(work, document, root);
    encode_content(work, document, root);
    writer container = writer_in(work->pool);
    compound_write(work, root, map_get(exact, "compound"), &container);
    if (!job_failed_since(work, mark))
        blocks_pack(work, writer_bytes(&container), map_get(exact, "blocks"), out);
}

static summary summarize(const node *document)
{
    const node *content = map_get(document, "content");
    if (content)
        return rpmsg_content_format.summarize(content);
    size_t size = map_bytes(map_get(document, "encrypted"), "data").size;
    return (summary){0, size, "encrypted byte", "encrypted bytes", NULL};
}

static bool detect(job *work, span bytes)
{
    (void)work;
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
