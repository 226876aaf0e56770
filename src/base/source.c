#include "base/source.h"

#include "base/codepage.h"
#include "base/unicode.h"

#include <stdlib.h>

enum {
    LONGEST_DECLARATION = 200,
    GARBLING_SAMPLE = 16 * 1024,
    ASCII_CODEPAGE = 20127
};

source_encoding source_detect_encoding(span bytes)
{
    if (span_starts_with(bytes, LITERAL("\xEF\xBB\xBF")))
        return (source_encoding){3, 1, false};
    if (span_starts_with(bytes, LITERAL("\xFF\xFE\0\0")))
        return (source_encoding){4, 4, false};
    if (span_starts_with(bytes, LITERAL("\0\0\xFE\xFF")))
        return (source_encoding){4, 4, true};
    if (span_starts_with(bytes, LITERAL("\xFF\xFE")))
        return (source_encoding){2, 2, false};
    if (span_starts_with(bytes, LITERAL("\xFE\xFF")))
        return (source_encoding){2, 2, true};
    /* Without a byte-order mark, UTF-16 is recognised by the zero bytes of its first two
     * characters, which are ASCII. */
    const uint8_t *start = bytes.data;
    if (bytes.size >= 4 && start[0] && !start[1] && start[2] && !start[3])
        return (source_encoding){0, 2, false};
    if (bytes.size >= 4 && !start[0] && start[1] && !start[2] && start[3])
        return (source_encoding){0, 2, true};
    return (source_encoding){0, 1, false};
}

static uint32_t unit_at(span bytes, size_t at, source_encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_size; i++)
        unit = unit << 8 | bytes.data[at + (encoding.big_endian ? i : encoding.unit_size - 1 - i)];
    return unit;
}

bool source_is_text(span bytes)
{
    source_encoding encoding = source_detect_encoding(bytes);
    for (size_t at = encoding.mark_size; at + encoding.unit_size <= bytes.size && at < 256;
         at += encoding.unit_size)
        if (unit_at(bytes, at, encoding) < '\t')
            return false;
    return true;
}

static bool convert_wide(job *job, span bytes, source_encoding encoding, span *utf8)
{
    writer out = writer_in(job->arena);
    size_t at = 0;
    for (; at + encoding.unit_size <= bytes.size; at += encoding.unit_size) {
        uint32_t character = unit_at(bytes, at, encoding);
        if (encoding.unit_size == 2 && character >> 10 == 0xD800 >> 10 && at + 4 <= bytes.size &&
            unit_at(bytes, at + 2, encoding) >> 10 == 0xDC00 >> 10) {
            at += 2;
            character =
                0x10000 + ((character & 0x3FF) << 10 | (unit_at(bytes, at, encoding) & 0x3FF));
        }
        if (character > 0x10FFFF || character >> 11 == 0xD800 >> 11)
            break;
        write_utf8(&out, character);
    }
    *utf8 = writer_bytes(&out);
    if (at < bytes.size)
        job_report(job, SEVERITY_ERROR, source_position(*utf8, utf8->size),
                   "the file starts as UTF-%d but is cut off or in another encoding from here on; "
                   "save all of it as UTF-8",
                   (int)encoding.unit_size * 8);
    return at == bytes.size;
}

int source_declared_codepage(arena *arena, span bytes)
{
    static const struct {
        const char *prefix;
        int base;
        bool numbered;
    } names[] = {{"windows-", 0, true},
                 {"cp", 0, true},
                 {"iso-8859-", 28590, true},
                 {"latin1", 28591},
                 {"us-ascii", ASCII_CODEPAGE},
                 {"ascii", ASCII_CODEPAGE},
                 {"shift_jis", 932},
                 {"gb2312", 936},
                 {"gbk", 936},
                 {"gb18030", 54936},
                 {"big5", 950},
                 {"euc-kr", 949},
                 {"ks_c_5601", 949},
                 {"koi8-r", 20866},
                 {"koi8-u", 21866}};
    if (!span_starts_with(bytes, LITERAL("<?xml")))
        return 0;
    bytes.size = bytes.size < LONGEST_DECLARATION ? bytes.size : LONGEST_DECLARATION;
    char *head = arena_text(arena, bytes);
    head[strcspn(head, ">")] = '\0';
    const char *name = strstr(head, "encoding");
    name = name ? strpbrk(name, "\"'") : NULL;
    for (size_t i = 0; name && i < COUNT_OF(names); i++) {
        if (!text_starts_any_case(name + 1, names[i].prefix))
            continue;
        long number = names[i].numbered ? strtol(name + 1 + strlen(names[i].prefix), NULL, 10) : 0;
        return number >= 0 && number < 30000 ? names[i].base + (int)number : 0;
    }
    return 0;
}

/* 8-bit text forms a valid sequence now and then, but far less often than an invalid one. */
static bool is_mostly_utf8(span bytes)
{
    int64_t balance = 0;
    for (size_t at = 0; at < bytes.size;) {
        uint32_t character = utf8_next(bytes, &at);
        balance += character == NOT_UTF8 ? -1 : character >= 0x80;
    }
    return balance >= 0;
}

static bool convert_8bit(job *job, span bytes, size_t valid, bool marked, int asked_codepage,
                         span *utf8)
{
    position at = source_position(bytes, valid);
    int declared = source_declared_codepage(job->arena, bytes);
    /* The file has bytes beyond ASCII, so a declaration of ASCII is ignored. */
    if (declared == ASCII_CODEPAGE || !codepage_is_usable(job, declared))
        declared = 0;
    int named = asked_codepage ? asked_codepage : declared;
    /* Reading the UTF-8 part as 8-bit text would garble it. */
    if (marked || (!named && is_mostly_utf8(bytes))) {
        job_report(job, SEVERITY_ERROR, at,
                   "the file is UTF-8, but this character is in another encoding; retype it and "
                   "save as UTF-8");
        return false;
    }
    codepage reading = codepage_of(job, named ? named : DEFAULT_CODEPAGE);
    *utf8 = utf8_from_8bit(&reading, bytes);
    for (size_t i = 0; i < utf8->size; i++) {
        if (span_starts_with(span_from(*utf8, i), LITERAL("\xEF\xBF\xBD"))) {
            job_report(job, SEVERITY_ERROR, source_position(*utf8, i),
                       "this is neither UTF-8 nor code page %d; save the file as UTF-8, or name "
                       "its code page with --codepage",
                       reading.number);
            return false;
        }
    }
    if (reading.number != declared)
        job_report(
            job, SEVERITY_WARNING, at,
            "this is not UTF-8, so the file was read as Windows-%d; save it as UTF-8, or name "
            "another code page with --codepage",
            reading.number);
    return true;
}

bool source_to_utf8(job *job, span bytes, int asked_codepage, span *utf8)
{
    source_encoding encoding = source_detect_encoding(bytes);
    *utf8 = bytes = span_from(bytes, encoding.mark_size);
    if (encoding.unit_size > 1) {
        if (!convert_wide(job, bytes, encoding, utf8))
            return false;
    } else {
        size_t valid = utf8_valid_length(bytes);
        if (valid < bytes.size &&
            !convert_8bit(job, bytes, valid, encoding.mark_size > 0, asked_codepage, utf8))
            return false;
    }
    /* A tool that did not recognise the byte-order mark may have added another. Windows' `copy` may
     * end a file with Ctrl+Z. */
    while (span_starts_with(*utf8, LITERAL("\xEF\xBB\xBF")))
        *utf8 = span_from(*utf8, 3);
    if (utf8->size && utf8->data[utf8->size - 1] == 0x1A)
        utf8->size--;
    return true;
}

/* Some correct 8-bit texts, such as "NESCAFÉ®" and "Gruß…", happen to be valid UTF-8 too. Read that
 * way they give only phonetic signs and rare scripts, so those are no sign of garbling. */
static bool has_common_script(span utf8)
{
    for (size_t at = 0; at < utf8.size;) {
        uint32_t c = utf8_next(utf8, &at);
        if ((c >= 0x80 && c < 0x220) || (c >= 0x370 && c < 0x700) || c >= 0x800)
            return true;
    }
    return false;
}

static bool is_garbled_by(job *job, int number, span utf8, size_t at)
{
    codepage reading = codepage_of(job, number);
    writer bytes = writer_in(job->arena);
    span sample = span_from(utf8, at);
    sample.size = sample.size < GARBLING_SAMPLE ? sample.size : GARBLING_SAMPLE;
    while (sample.size && at + sample.size < utf8.size && sample.data[sample.size - 1] >= 0x80)
        sample.size--;
    return sample.size && codepage_is_usable(job, number) &&
           !write_8bit(&reading, &bytes, text_from_parsed(job->arena, sample)) &&
           utf8_valid_length(writer_bytes(&bytes)) == bytes.size &&
           has_common_script(writer_bytes(&bytes));
}

void source_warn_of_garbling(job *job, span utf8)
{
    static const int codepages[] = {1252, 850, 437};
    size_t at = 0;
    while (at < utf8.size && utf8.data[at] < 0x80)
        at++;
    for (size_t i = 0; i < COUNT_OF(codepages); i++) {
        if (!is_garbled_by(job, codepages[i], utf8, at))
            continue;
        job_report(job, SEVERITY_WARNING, source_position(utf8, at),
                   "accents look garbled, as when PowerShell reads UTF-8 as code page %d; decode "
                   "again with -o, and give Get-Content -Encoding UTF8",
                   codepages[i]);
        return;
    }
}

static size_t next_line(span text, size_t at)
{
    const uint8_t *end = at < text.size ? memchr(text.data + at, '\n', text.size - at) : NULL;
    return end ? (size_t)(end - text.data) + 1 : text.size;
}

bool source_check_conflicts(job *job, span utf8)
{
    bool clean = true;
    uint32_t line = 1;
    for (size_t at = 0; at < utf8.size; at = next_line(utf8, at), line++) {
        if (span_starts_with(span_from(utf8, at), LITERAL("<<<<<<<"))) {
            job_report(job, SEVERITY_ERROR, (position){line, 1},
                       "a git merge conflict starts here; keep one side, and delete the lines "
                       "with the conflict marks <<<<<<<, ======= and >>>>>>>");
            clean = false;
        }
    }
    return clean;
}

position source_position(span utf8, size_t offset)
{
    position at = {1, 1};
    for (size_t i = 0; i < offset && i < utf8.size; i++) {
        if (utf8.data[i] == '\n')
            at = (position){at.line + 1, 1};
        else
            at.column += (utf8.data[i] & 0xC0) != 0x80;
    }
    return at;
}

span source_line(span utf8, uint32_t line)
{
    size_t start = 0;
    for (; line > 1 && start < utf8.size; line--)
        start = next_line(utf8, start);
    span found = span_from(span_of(utf8.data, next_line(utf8, start)), start);
    while (found.size && (found.data[found.size - 1] == '\n' || found.data[found.size - 1] == '\r'))
        found.size--;
    return found;
}
