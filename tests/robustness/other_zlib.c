/* Preloaded into the program. It stands for a zlib that packs differently, such as zlib-ng: it
 * uses its fastest level, whichever is asked for. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier)

#include <dlfcn.h>
#include <string.h>
#include <zlib.h>

int deflateInit2_(z_streamp strm, int level, int method, int windowBits, int memLevel, int strategy,
                  const char *version, int stream_size)
{
    (void)level;
    void *found = dlsym(RTLD_NEXT, "deflateInit2_");
    int (*real)(z_streamp, int, int, int, int, int, const char *, int);
    memcpy((void *)&real, (void *)&found, sizeof real);
    return real(strm, Z_BEST_SPEED, method, windowBits, memLevel, strategy, version, stream_size);
}

int compress2(Bytef *dest, uLongf *destLen, const Bytef *source, uLong sourceLen, int level)
{
    (void)level;
    void *found = dlsym(RTLD_NEXT, "compress2");
    int (*real)(Bytef *, uLongf *, const Bytef *, uLong, int);
    memcpy((void *)&real, (void *)&found, sizeof real);
    return real(dest, destLen, source, sourceLen, Z_BEST_SPEED);
}
