#include "api/foreign.h"

#define SIGNATURE(text) (text), sizeof(text) - 1

static const struct {
    const char *signature;
    size_t size;
    const char *advice;
} known[] = {
    {SIGNATURE("!BDN"), "this is a whole mailbox (.pst or .ost); `oltext extract FILE -o DIR` "
                        "writes out its settings"},
    {SIGNATURE("PK\3\4"), "this is a zip archive or an Office document; unpack it first"},
    {SIGNATURE("\x1F\x8B"), "this is a gzip archive; unpack it first"},
    {SIGNATURE("version https://git-lfs"),
     "this is a Git LFS pointer, not the file itself; run `git lfs pull` to fetch that"},
};

const char *foreign_file(span bytes)
{
    if (bytes.size == 0)
        return "the file is empty; copy or export it again";
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (span_starts_with(bytes, span_of(known[i].signature, known[i].size)))
            return known[i].advice;
    return NULL;
}
