#include "formats/rpmsg/encryption.h"

#include "base/hash.h"
#include "formats/compound/compound.h"
#include "formats/rpmsg/cipher.h"
#include "formats/rpmsg/rpmsg.h"
#include "tree/exact.h"

enum {
    PROBE_SIZE = 512,
    MAX_PADDING = 1 << 20
};

static const shape padding_size_shape = INTEGER_SHAPE(0, MAX_PADDING);
static const field exact_fields[] = {
    {"key-check", &text_shape, "Tells a wrong key from the right one. It does not reveal the key."},
    {"hash", &text_shape, "Fingerprint of the content that the padding belongs to."},
    {"padding-size", &padding_size_shape, "The size of an unusual padding."},
    {"padding", &base64_shape, "Its decrypted bytes; the last one repeats."},
    {0},
};
const shape encryption_exact_shape = LINE_SHAPE("encryption", exact_fields);

/* Returns a value that identifies the key without revealing it: a 32-bit hash of one encrypted
 * block. The block is a fixed text that no content or IV is likely to equal. */
static uint64_t key_check(span key)
{
    uint8_t block[CIPHER_BLOCK + 1] = "oltext key check";
    cipher_encrypt(key, CIPHER_ECB, block, CIPHER_BLOCK);
    return exact_hash(hash_bytes(0, span_of(block, CIPHER_BLOCK)));
}

static span usual_padding(arena *arena, cipher_mode mode, size_t size)
{
    size_t count = CIPHER_BLOCK - size % CIPHER_BLOCK;
    writer padding = writer_in(arena);
    if (mode == CIPHER_CBC4K)
        write_repeated(&padding, (uint8_t)count, count);
    else
        write_repeated(&padding, 0, count % CIPHER_BLOCK);
    return writer_bytes(&padding);
}

static span decrypted(document_context *context, cipher_mode mode, span ciphertext)
{
    uint8_t *plain = arena_alloc(context->job->arena, ciphertext.size);
    memcpy(plain, ciphertext.data, ciphertext.size);
    cipher_decrypt(context->options.key, mode, plain, ciphertext.size);
    return span_of(plain, ciphertext.size);
}

/* Returns the cipher under which the content starts like a compound file, or NULL after reporting
 * an error. */
static const word *find_cipher(document_context *context, span ciphertext)
{
    job *job = context->job;
    span probe = span_of(ciphertext.data, PROBE_SIZE);
    for (const word *cipher = cipher_words; cipher->text; cipher++) {
        if (!compound_detect(decrypted(context, (cipher_mode)cipher->value, probe)))
            continue;
        if (!context->options.cipher || text_equal(context->options.cipher, cipher->text))
            return cipher;
        job_error(job, "the key fits, but the cipher is %s; leave out --cipher", cipher->text);
        return NULL;
    }
    /* A wrong IV spoils only the first block. If the second block looks like that of a compound
     * file's header (zeros, and the byte-order mark), the key is right. */
    span second = span_from(decrypted(context, CIPHER_CBC4K, probe), CIPHER_BLOCK);
    if (load_u64(second.data) == 0 && load_u16(second.data + 12) == 0xFFFE)
        job_error(job, "the key fits, but this variant of the cipher is not known; without "
                       "--key-file the content is kept encrypted");
    else
        job_error(job, "the key is wrong for this message; give its own content key, or leave out "
                       "--key-file to keep the content encrypted");
    return NULL;
}

static void describe_padding(arena *arena, span plain, span padding, node *record)
{
    map_put(record, "hash", exact_hash_new(arena, exact_hash(hash_bytes(0, plain))));
    map_put_integer(arena, record, "padding-size", (int64_t)padding.size);
    while (padding.size > 1 && padding.data[padding.size - 1] == padding.data[padding.size - 2])
        padding.size--;
    map_put_bytes(arena, record, "padding", padding);
}

bool encryption_decode(document_context *context, uint64_t size, span ciphertext, node *document,
                       node *exact)
{
    job *job = context->job;
    arena *arena = job->arena;
    if (size < PROBE_SIZE || size > ciphertext.size || ciphertext.size - size > MAX_PADDING ||
        ciphertext.size % CIPHER_BLOCK) {
        job_error(job, "the encrypted content has an impossible size, so no key opens it; without "
                       "--key-file it is kept as it is");
        return false;
    }
    const word *cipher = find_cipher(context, ciphertext);
    if (!cipher)
        return false;
    cipher_mode mode = (cipher_mode)cipher->value;
    span padded = decrypted(context, mode, ciphertext);
    span plain = span_of(padded.data, (size_t)size);
    span padding = span_from(padded, plain.size);
    node *record = map_put(exact, "encryption", map_new(arena));
    map_put(record, "key-check", exact_hash_new(arena, key_check(context->options.key)));
    if (!span_equal(padding, usual_padding(arena, mode, plain.size)))
        describe_padding(arena, plain, padding, record);
    map_put_text(arena, document, "cipher", cipher->text);

    node *content = format_decode(job, &rpmsg_content_format, &context->options, plain);
    return map_put(document, "content", content) != NULL;
}

static void write_padding(const node *record, cipher_mode mode, span plain, writer *out)
{
    span start = map_bytes(record, "padding");
    size_t size = (size_t)map_integer(record, "padding-size", 0);
    if (exact_hash_value(map_get(record, "hash")) != exact_hash(hash_bytes(0, plain)) ||
        start.size > size || (plain.size + size) % CIPHER_BLOCK) {
        write_bytes(out, usual_padding(out->arena, mode, plain.size));
        return;
    }
    write_bytes(out, start);
    write_repeated(out, start.size ? start.data[start.size - 1] : 0, size - start.size);
}

span encryption_encode(document_context *context, const node *document)
{
    job *job = context->job;
    const node *content = map_get(document, "content");
    const node *record = map_get(map_get(document, "exact"), "encryption");
    const node *check = map_get(record, "key-check");
    const node *cipher = context->options.cipher ? text_new(job->arena, context->options.cipher)
                                                 : map_get(document, "cipher");
    span plain = format_encode(job, &rpmsg_content_format, &context->options, content).bytes;
    if (!text_equal(map_text(content, "format", rpmsg_content_format.name),
                    rpmsg_content_format.name))
        node_error(job, map_get(content, "format"), "the format of `content` is rpmsg-content");
    if (!cipher)
        node_error(job, content, "say how to encrypt this: add `cipher`, ecb or cbc4k");
    if (!context->options.key.size) {
        node_error(job, content, "this must be encrypted again; give its key with --key-file");
        return NO_BYTES;
    }
    if (check && exact_hash_value(check) != key_check(context->options.key))
        node_error(job, check,
                   "the key is wrong: the message was decoded with another; to change the key on "
                   "purpose, delete `key-check`");
    cipher_mode mode = (cipher_mode)word_value(cipher_words, cipher, CIPHER_ECB);
    writer out = writer_in(job->arena);
    write_u64(&out, plain.size);
    size_t start = out.size;
    write_bytes(&out, plain);
    write_padding(record, mode, plain, &out);
    cipher_encrypt(context->options.key, mode, out.data + start, out.size - start);
    return writer_bytes(&out);
}
