#include "formats/rpmsg/cipher.h"

#include "base/encodings.h"
#include "formats/rpmsg/rpmsg.h"

const word cipher_words[] = {{"ecb", CIPHER_ECB}, {"cbc4k", CIPHER_CBC4K}, {0}};

const char *rpmsg_read_cipher(job *job, const char *name)
{
    for (const word *known = cipher_words; known->text; known++)
        if (text_equal_any_case(name, known->text))
            return known->text;
    job_error(job, "unknown cipher '%s'; the ciphers are ecb and cbc4k", name);
    return NULL;
}

#ifdef OLTEXT_HAVE_NETTLE

#include <nettle/aes.h>
#include <nettle/cbc.h>
#include <nettle/nettle-meta.h>

enum {
    SEGMENT_SIZE = 4096
};

static bool is_key(span bytes)
{
    return bytes.size == AES128_KEY_SIZE || bytes.size == AES256_KEY_SIZE;
}

/* Returns the key file without white space, a byte-order mark or zero bytes. Dropping the zeros
 * turns the UTF-16 that PowerShell writes into ASCII. */
static span key_as_text(arena *arena, span file)
{
    if (span_starts_with(file, LITERAL("\xEF\xBB\xBF")))
        file = span_from(file, 3);
    else if (span_starts_with(file, LITERAL("\xFF\xFE")))
        file = span_from(file, 2);
    writer text = writer_in(arena);
    for (size_t i = 0; i < file.size; i++)
        if (file.data[i] && !strchr(" \t\r\n", file.data[i]))
            write_u8(&text, file.data[i]);
    return writer_finish(&text);
}

span rpmsg_read_key(job *job, span key_file)
{
    span text = key_as_text(job->arena, key_file);
    span key = NO_BYTES;
    if ((parse_hex(job->arena, text, &key) && is_key(key)) ||
        (parse_base64(job->arena, text, &key) && is_key(key)))
        return key;
    if (is_key(key_file))
        return key_file;

    job_error(job, "the key file must hold a key of 16 or 32 bytes: raw, in hex or in base64");
    return NO_BYTES;
}

typedef union key_schedule {
    struct aes128_ctx short_key;
    struct aes256_ctx long_key;
} key_schedule;

static void apply_cipher(span key, cipher_mode mode, bool encrypting, uint8_t *data, size_t size)
{
    const struct nettle_cipher *aes = key.size == AES128_KEY_SIZE ? &nettle_aes128 : &nettle_aes256;
    key_schedule forward;
    key_schedule backward;
    aes->set_encrypt_key(&forward, key.data);
    aes->set_decrypt_key(&backward, key.data);
    if (mode == CIPHER_ECB) {
        if (encrypting)
            aes->encrypt(&forward, size, data, data);
        else
            aes->decrypt(&backward, size, data, data);
        return;
    }
    for (size_t at = 0; at < size; at += SEGMENT_SIZE) {
        uint8_t iv[CIPHER_BLOCK] = {0};
        store_u32(iv, (uint32_t)(at / SEGMENT_SIZE));
        aes->encrypt(&forward, sizeof iv, iv, iv);
        size_t length = size - at < SEGMENT_SIZE ? size - at : SEGMENT_SIZE;
        if (encrypting)
            cbc_encrypt(&forward, aes->encrypt, sizeof iv, iv, length, data + at, data + at);
        else
            cbc_decrypt(&backward, aes->decrypt, sizeof iv, iv, length, data + at, data + at);
    }
}

#else

span rpmsg_read_key(job *job, span key_file)
{
    (void)key_file;
    job_error(job, "this build cannot use a key, as it lacks the library nettle; install that "
                   "(nettle-dev on Debian) and build again with -Daes=enabled");
    return NO_BYTES;
}

/* This is never called, because rpmsg_read_key returns no key in this build. */
static void apply_cipher(span key, cipher_mode mode, bool encrypting, uint8_t *data, size_t size)
{
    (void)key;
    (void)mode;
    (void)encrypting;
    memset(data, 0, size);
}

#endif

void cipher_encrypt(span key, cipher_mode mode, uint8_t *data, size_t size)
{
    apply_cipher(key, mode, true, data, size);
}

void cipher_decrypt(span key, cipher_mode mode, uint8_t *data, size_t size)
{
    apply_cipher(key, mode, false, data, size);
}
