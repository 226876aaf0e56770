#include "wrappers.h"

#include "base/hash.h"
#include "formats/rpmsg/blocks.h"
#include "formats/rpmsg/cipher.h"
#include "formats/rpmsg/data_spaces.h"

enum {
    SECTOR_SIZE = 512
};

span wrap_in_blocks(job *job, span container)
{
    writer packed = writer_in(job->arena);
    blocks_pack(job, container, NULL, &packed);
    return writer_bytes(&packed);
}

span wrap_in_container(job *job, span content, span *key)
{
    uint64_t choice = hash_bytes(0, content);
    *key = span_of("a key of 16 or of 32 characters!", choice & 1 ? 16 : 32);
    writer stream = writer_in(job->arena);
    write_u64(&stream, content.size - content.size % SECTOR_SIZE);
    size_t start = stream.size;
    write_bytes(&stream, content);
    write_repeated(&stream, 0, (CIPHER_BLOCK - content.size % CIPHER_BLOCK) % CIPHER_BLOCK);
    cipher_encrypt(*key, choice & 2 ? CIPHER_ECB : CIPHER_CBC4K, stream.data + start,
                   stream.size - start);

    compound_entry *root = compound_add_storage(job->arena, NULL, "");
    stream_put(job->arena, root, CONTENT_STREAM, writer_bytes(&stream), NULL);
    writer container = writer_in(job->arena);
    compound_write(job, root, NULL, &container);
    return writer_bytes(&container);
}
