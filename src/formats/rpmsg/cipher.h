/* The two ways in which a protected message's content is encrypted. */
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

/* These work in place. `size` must be a multiple of CIPHER_BLOCK. */
void cipher_encrypt(span key, cipher_mode mode, uint8_t *data, size_t size);
void cipher_decrypt(span key, cipher_mode mode, uint8_t *data, size_t size);

#endif
