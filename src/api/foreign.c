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

static bool is_widened(span bytes)
{
    bool is_utf32 = bytes.size >= 8 && load_u16(bytes.data + 2) == 0 &&
                    load_u32(bytes.data + 4) >= '\t' && load_u32(bytes.data + 4) < 0x7F;
    if (!span_starts_with(bytes, LITERAL("\xFF\xFE")) || is_utf32)
        return false;
    /* Each binary format has zero bytes near its start, and text has none. Two are required, since
     * an XML file may end with one. */
    size_t controls = 0;
    for (size_t at = 2; at + 2 <= bytes.size && at < 64; at += 2)
        controls += load_u16(bytes.data + at) < '\t';
    return controls >= 2;
}

/* Whether a conversion of the encoding has replaced the bytes above 0x7F in a format's
 * signature. */
static bool is_recoded(span bytes)
{
    span tag = LITERAL("\0\0\x0C\0CRuleElement");
    for (size_t at = 2; at < bytes.size && at < 1024; at++)
        if (span_starts_with(span_from(bytes, at), tag))
            return load_u16(bytes.data + at - 2) != 0xFFFF &&
                   (bytes.data[at - 1] == 0xA0 || bytes.data[at - 1] == 0xBD ||
                    bytes.data[at - 1] == 0xBF ||
                    load_u16(bytes.data + at - 2) == ('?' << 8 | '?'));
    if (span_starts_with(bytes, LITERAL("\xEF\xBB\xBF")))
        bytes = span_from(bytes, 3);
    /* An autocomplete list starts with a carriage return, which has become a line end. */
    span rest = span_from(bytes, span_starts_with(bytes, LITERAL("\r\n")) ? 2 : 1);
    return rest.size >= 24 && strchr("\r\n", bytes.data[0]) && bytes.data[0] &&
           rest.data[0] != 0xF0 && (rest.data[0] >= 0x80 || rest.data[0] == '?') &&
           memchr(rest.data, 0, 24);
}

const char *redirection_damage(span bytes)
{
    if (!is_widened(bytes) && !is_recoded(bytes))
        return NULL;
    return "this binary file was saved as text, as PowerShell's `>` and `|` do, and cannot be "
           "mended; "
           "make it again, and name the output with -o";
}
