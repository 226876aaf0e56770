#include "formats/xml/charset.h"

#include "base/codepage.h"
#include "base/source.h"
#include "base/unicode.h"
#include "formats/xml/dom.h"

#include <stdlib.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    CTRL_Z = 0x1A
};

static uint8_t low_byte(span bytes, size_t at, source_encoding encoding)
{
    return bytes.data[at + (encoding.big_endian ? encoding.unit_size - 1 : 0)];
}

bool xml_starts_with_tag(span bytes)
{
    source_encoding encoding = source_detect_encoding(bytes);
    for (size_t at = encoding.mark_size; at + encoding.unit_size <= bytes.size;
         at += encoding.unit_size) {
        uint8_t byte = low_byte(bytes, at, encoding);
        if (!byte || !strchr(XML_SPACE, byte))
            return byte == '<';
    }
    return false;
}

static bool write_in_codepage(job *job, writer *out, int number, uint32_t character)
{
    if (character < 0x80) {
        write_u8(out, (uint8_t)character);
        return true;
    }
    uint8_t bytes[16];
    writer text = {.data = bytes, .capacity = sizeof bytes};
    write_utf8(&text, character);
    codepage codepage = codepage_of(job, number);
    return write_8bit(&codepage, out, writer_text(&text)) == 0;
}

bool xml_charset_has(job *job, const xml_charset *charset, uint32_t character)
{
    uint8_t bytes[64];
    writer unused = {.arena = job->arena, .data = bytes, .capacity = sizeof bytes};
    return !charset->codepage || write_in_codepage(job, &unused, charset->codepage, character);
}

static bool read_8bit(job *job, span bytes, int number, span *utf8)
{
    if (!number || number == 65001 || !codepage_is_usable(job, number))
        return false;
    codepage codepage = codepage_of(job, number);
    *utf8 = utf8_from_8bit(&codepage, bytes);
    for (size_t at = 0; at < utf8->size;)
        if (utf8_next(*utf8, &at) == 0xFFFD)
            return false;
    return true;
}

static bool read_narrow(job *job, span bytes, int fallback_codepage, xml_charset *charset,
                        span *utf8)
{
    charset->codepage = charset->has_mark ? 0 : source_declared_codepage(job->arena, bytes);
    if (read_8bit(job, bytes, charset->codepage, utf8))
        return true;
    size_t valid = utf8_valid_length(bytes);
    *utf8 = bytes;
    charset->codepage = valid == bytes.size ? 0 : fallback_codepage;
    if (valid == bytes.size)
        return true;
    bool readable = !charset->has_mark && read_8bit(job, bytes, charset->codepage, utf8);
    job_report(job, readable ? SEVERITY_WARNING : SEVERITY_ERROR, source_position(bytes, valid),
               "this is not UTF-8, and %s as code page %d; name the right one with --codepage",
               readable ? "was read" : "cannot be read", charset->codepage);
    return readable;
}

bool xml_charset_read(job *job, span bytes, int fallback_codepage, xml_charset *charset, span *utf8)
{
    source_encoding found = source_detect_encoding(bytes);
    size_t size = bytes.size;
    while (size > found.mark_size && !bytes.data[size - 1])
        size--;
    while (size % found.unit_size && size < bytes.size)
        size++;
    *charset = (xml_charset){(int)found.unit_size * (found.big_endian ? -1 : 1), 0,
                             found.mark_size > 0, bytes.size - size};
    bytes.size = size;
    span converted;
    if (found.unit_size == 1 ? !read_narrow(job, span_from(bytes, found.mark_size),
                                            fallback_codepage, charset, &converted)
                             : !source_to_utf8(job, bytes, 0, &converted))
        return false;
    writer text = writer_in(job->arena);
    write_bytes(&text, converted);
    /* source_to_utf8 drops a final Ctrl-Z, so it is put back. */
    if (found.unit_size > 1 && low_byte(bytes, size - found.unit_size, found) == CTRL_Z)
        write_u8(&text, CTRL_Z);
    *utf8 = writer_finish(&text);
    return true;
}

static void write_unit(writer *out, int encoding, uint32_t unit)
{
    int size = abs(encoding);
    for (int i = 0; i < size; i++)
        write_u8(out, (uint8_t)(unit >> 8 * (encoding < 0 ? size - 1 - i : i)));
}

static void write_unicode(writer *out, int encoding, uint32_t character)
{
    if (encoding == XML_UTF8) {
        write_utf8(out, character);
    } else if (abs(encoding) == 2 && character >= 0x10000) {
        write_unit(out, encoding, 0xD800 + ((character - 0x10000) >> 10));
        write_unit(out, encoding, 0xDC00 + (character & 0x3FF));
    } else {
        write_unit(out, encoding, character);
    }
}

void xml_charset_write(job *job, writer *out, const xml_charset *charset, span utf8)
{
    if (charset->has_mark && !charset->codepage)
        write_unicode(out, charset->encoding, BYTE_ORDER_MARK);
    for (size_t at = 0; at < utf8.size;) {
        uint32_t character = utf8_next(utf8, &at);
        if (!charset->codepage) {
            write_unicode(out, charset->encoding, character);
        } else if (!write_in_codepage(job, out, charset->codepage, character)) {
            job_error(job,
                      "a name or comment has the character U+%04X, which the file's code page %d "
                      "lacks; delete it, or delete `exact` to get UTF-8",
                      (unsigned)character, charset->codepage);
            return;
        }
    }
    write_repeated(out, 0, charset->padding);
}
