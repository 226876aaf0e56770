/* The names of character sets. As in browsers and in Outlook, a name stands for the Windows code
 * page that extends its set, since senders mix the two up. */
#include "mail/charset.h"
#include "mail/scan.h"

/* The names have only their letters and digits. */
static const struct {
    int charset;
    const char *names;
} aliases[] = {
    {CHARSET_UTF8, "utf8 unicode11utf8 utf8mb4 "},
    {CHARSET_UNNAMED, "usascii ascii us ansix341968 iso646us 646 unknown8bit xunknown default "},
    {1252, "latin1 l1 iso885911987 "},
    {28592, "latin2 l2 "},
    {28605, "latin9 "},
    {1254, "latin5 "},
    {28598, "iso88598i iso88598e "},
    {874, "tis620 "},
    {20866, "koi8r koi8 cskoi8r "},
    {21866, "koi8u koi8ru "},
    {10000, "macintosh mac macroman xmacroman "},
    {CHARSET_SHIFT_JIS, "shiftjis sjis xsjis mskanji csshiftjis windows31j "},
    {CHARSET_ISO_2022_JP, "iso2022jp iso2022jp1 iso2022jp2 iso2022jp3 iso2022jpms csiso2022jp "},
    {CHARSET_EUC_JP, "eucjp xeucjp eucjpms "},
    {936, "gb2312 gbk xgbk euccn gb231280 eucgb2312cn csgb2312 "},
    {CHARSET_GB18030, "gb18030 "},
    {949, "euckr ksc56011987 ksc5601 uhc "},
    {950, "big5 big5tw big5hkscs cnbig5 xxbig5 "},
    {CHARSET_UTF16, "utf16 utf16le unicode ucs2 "},
    {CHARSET_UTF16_BIG, "utf16be unicodefffe "},
    {CHARSET_UTF7, "utf7 unicode11utf7 "},
    {CHARSET_UNREADABLE, "hzgb2312 hz utf32 utf32le utf32be "},
};

int charset_numbered(int64_t codepage)
{
    static const int extended[][2] = {{20127, CHARSET_UNNAMED},
                                      {28591, 1252},
                                      {28599, 1254},
                                      {28601, 874},
                                      {50221, CHARSET_ISO_2022_JP},
                                      {38598, 28598},
                                      {51949, 949},
                                      {20936, 936},
                                      {50222, CHARSET_ISO_2022_JP},
                                      {51936, 936},
                                      {20932, CHARSET_EUC_JP},
                                      {52936, CHARSET_UNREADABLE}};
    for (size_t i = 0; i < COUNT_OF(extended); i++)
        if (extended[i][0] == codepage)
            return extended[i][1];
    return codepage >= 0 && codepage <= UINT16_MAX ? (int)codepage : CHARSET_UNKNOWN;
}

/* Returns 0 unless the name is the prefix and a number. */
static int number_after(span name, const char *prefix)
{
    size_t at = strlen(prefix);
    if (!starts_with_word(name, prefix) || name.size > at + 5)
        return 0;
    int number = 0;
    for (; ascii_is_digit((char)byte_at(name, at)); at++)
        number = number * 10 + (name.data[at] - '0');
    return at == name.size ? number : 0;
}

int charset_named(span name)
{
    static const char *const numbered[] = {"windows", "cp", "xcp", "ibm", "ms", "win", "xwindows"};
    uint8_t letters[24] = {0};
    span plain = span_of(letters, 0);
    /* A language may follow a star. */
    for (size_t i = 0; i < name.size && name.data[i] != '*' && plain.size < sizeof letters; i++)
        if (is_letter_or_digit(name.data[i]))
            letters[plain.size++] = name.data[i];
    if (!plain.size)
        return CHARSET_UNNAMED;
    int part = number_after(plain, "iso8859");
    if (part >= 1 && part <= 16)
        return charset_numbered(28590 + part);
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (is_among(plain, aliases[i].names))
            return aliases[i].charset;
    for (size_t i = 0; i < COUNT_OF(numbered); i++)
        if (number_after(plain, numbered[i]))
            return charset_numbered(number_after(plain, numbered[i]));
    return CHARSET_UNKNOWN;
}
