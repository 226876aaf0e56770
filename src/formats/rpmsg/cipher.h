/* The user's content key, and the two ways in which content is encrypted with it. */
#ifndef OLTEXT_FORMATS_RPMSG_CIPHER_H
#define OLTEXT_FORMATS_RPMSG_CIPHER_H

#include "tree/shape.h"

typedef enum cipher_mode {
    CIPHER_ECB,
    CIPHER_CBC4K
} cipher_mode;

enum {
    CIPHER_BLOCK = 16
};

extern const word cipher_words[];

/* Puts them in the job, or reports what is wrong. `key_file` is raw, hex or base64. */
void cipher_take_key(job *job, span key_file);
void cipher_take_mode(job *job, const char *name);

/* With the job's key, in place. The size is a multiple of CIPHER_BLOCK. */
void cipher_encrypt(const job *job, cipher_mode mode, uint8_t *data, size_t size);
void cipher_decrypt(const job *job, cipher_mode mode, uint8_t *data, size_t size);

#endif
