#include "mail/rtf.h"

#include "base/codepage.h"
#include "base/encodings.h"
#include "mail/html.h"
#include "mail/scan.h"

enum {
    MOST_FONTS = 1024
};

typedef enum destination {
    TO_TEXT,
    TO_ASIDE,
    TO_NOWHERE
} destination;

/* What a brace saves and restores. */
typedef struct group {
    destination to;
    int charset;
    int fallback_size; /* the characters after \u that are only for older readers */
    bool is_rtf_only;  /* it is no part of the HTML that the RTF wraps */
} group;

typedef struct rtf_reader {
    charsets *charsets;
    span rtf;
    size_t at;
    group groups[MAX_DEPTH], *group;
    int default_charset, font, to_skip;
    uint16_t font_charsets[MOST_FONTS];
    writer out[TO_NOWHERE];
    /* Bytes wait here until their character set changes, as a character may have several. */
    writer waiting;
    group waiting_in;
    bool wraps_html, is_incomplete; /* see MS-OXRTFEX */
} rtf_reader;

static void flush(rtf_reader *in)
{
    if (!in->waiting.size)
        return;
    converted text = to_utf8(in->charsets, in->waiting.arena, in->waiting_in.charset,
                             writer_bytes(&in->waiting));
    write_bytes(&in->out[in->waiting_in.to], text.utf8);
    in->is_incomplete |= text.is_doubtful;
    in->waiting.size = 0;
}

static void put_byte(rtf_reader *in, int charset, uint8_t byte)
{
    if (in->group->to == TO_NOWHERE || (in->wraps_html && in->group->is_rtf_only))
        return;
    if (charset != in->waiting_in.charset || in->group->to != in->waiting_in.to)
        flush(in);
    in->waiting_in = (group){in->group->to, charset};
    write_u8(&in->waiting, byte);
}

static void put_unit(rtf_reader *in, unsigned unit)
{
    put_byte(in, CHARSET_UTF16, (uint8_t)unit);
    put_byte(in, CHARSET_UTF16, (uint8_t)(unit >> 8));
}

static void put_character(rtf_reader *in, uint8_t byte)
{
    if (in->to_skip > 0)
        in->to_skip--;
    else
        put_byte(in, in->group->charset ? in->group->charset : in->default_charset, byte);
}

static uint16_t codepage_of_font(int font_charset)
{
    static const uint16_t codepages[][2] = {
        {77, 10000}, {128, 932},  {129, 949},  {134, 936},  {136, 950},  {161, 1253}, {162, 1254},
        {163, 1258}, {177, 1255}, {178, 1256}, {186, 1257}, {204, 1251}, {222, 874},  {238, 1250}};
    for (size_t i = 0; i < COUNT_OF(codepages); i++)
        if (codepages[i][0] == font_charset)
            return codepages[i][1];
    return 0;
}

static bool obey_font_word(rtf_reader *in, span word, int number)
{
    if (is_among(word, "f deff ")) {
        in->font = number >= 0 && number < MOST_FONTS ? number : MOST_FONTS - 1;
        in->group->charset = in->font_charsets[in->font];
    } else if (is_word(word, "fcharset")) {
        in->font_charsets[in->font] = codepage_of_font(number);
    } else if (is_word(word, "ansicpg")) {
        in->default_charset = charset_numbered(number);
    } else if (is_word(word, "plain")) {
        in->group->charset = 0;
    } else {
        return false;
    }
    return true;
}

static bool obey_html_word(rtf_reader *in, span word, int number)
{
    if (is_word(word, "fromhtml"))
        in->wraps_html = true;
    else if (is_word(word, "htmlrtf"))
        in->group->is_rtf_only = number != 0;
    else if (is_word(word, "htmltag") && in->wraps_html)
        *in->group = (group){in->group->to, 0, in->group->fallback_size};
    else
        return false;
    return true;
}

static void obey(rtf_reader *in, span word, int number, bool is_optional)
{
    static const uint16_t characters[] = {'\n',   '\n',   '\n',   '\n',   '\n',   '\t',
                                          '\t',   0x2014, 0x2013, 0x2018, 0x2019, 0x201C,
                                          0x201D, 0x2022, ' ',    ' '};
    if (obey_html_word(in, word, number))
        return;
    int character = place_among(word, "par line row sect page tab cell emdash endash lquote rquote "
                                      "ldblquote rdblquote bullet emspace enspace ");
    if (is_word(word, "fldinst") && in->group->to != TO_NOWHERE) {
        in->group->to = TO_ASIDE;
        put_unit(in, '\n');
    } else if (is_optional || is_among(word, "fonttbl colortbl stylesheet info pict object ")) {
        in->group->to = TO_NOWHERE;
    } else if (character >= 0) {
        put_unit(in, characters[character]);
    } else if (is_word(word, "u")) {
        put_unit(in, (unsigned)number);
        in->to_skip = in->group->fallback_size;
    } else if (is_word(word, "uc")) {
        in->group->fallback_size = number;
    } else if (!obey_font_word(in, word, number) && is_word(word, "bin") && number > 0) {
        in->at += (size_t)number;
    }
}

static void take_word(rtf_reader *in, bool is_optional)
{
    size_t start = in->at;
    while (ascii_is_letter((char)byte_at(in->rtf, in->at)))
        in->at++;
    span word = span_between(in->rtf, start, in->at);
    bool is_negative = byte_at(in->rtf, in->at) == '-';
    in->at += is_negative;
    /* A switch without a number is on. */
    int number = !ascii_is_digit((char)byte_at(in->rtf, in->at));
    for (; ascii_is_digit((char)byte_at(in->rtf, in->at)); in->at++)
        if (number < INT32_MAX / 10 - 1)
            number = number * 10 + (in->rtf.data[in->at] - '0');
    in->at += byte_at(in->rtf, in->at) == ' ';
    obey(in, word, is_negative ? -number : number, is_optional);
}

static void take_control(rtf_reader *in)
{
    bool is_optional = span_starts_with(span_from(in->rtf, in->at), LITERAL("*\\"));
    in->at += is_optional ? 2 : 0;
    uint8_t c = byte_at(in->rtf, in->at);
    if (ascii_is_letter((char)c)) {
        take_word(in, is_optional);
        return;
    }
    int high = hex_digit_value((char)byte_at(in->rtf, ++in->at));
    int low = hex_digit_value((char)byte_at(in->rtf, in->at + 1));
    if (c == '\'' && high >= 0 && low >= 0) {
        put_character(in, (uint8_t)(high * 16 + low));
        in->at += 2;
    } else if (is_one_of(c, "\\{}")) {
        put_character(in, c);
    } else if (is_one_of(c, "~_\r\n")) {
        put_unit(in, c == '~' ? ' ' : c == '_' ? '-' : '\n');
    } else if (c == '*') {
        in->group->to = TO_NOWHERE;
    }
}

/* Returns whether the outermost group is closed. */
static bool take_groups(rtf_reader *in)
{
    while (in->at < in->rtf.size) {
        uint8_t c = in->rtf.data[in->at++];
        if (c == '{') {
            if (in->group == &in->groups[MAX_DEPTH - 1])
                return false;
            in->group[1] = in->group[0];
            in->group++;
        } else if (c == '}') {
            in->to_skip = 0;
            if (--in->group == in->groups)
                return true;
        } else if (c == '\\') {
            take_control(in);
        } else if (c != '\r' && c != '\n' && c) {
            put_character(in, c);
        }
    }
    return false;
}

mail_text text_of_rtf(charsets *charsets, arena *arena, span rtf)
{
    if (!span_starts_with(rtf, LITERAL("{\\rtf")))
        return (mail_text){.is_incomplete = true};
    rtf_reader in = {charsets,
                     rtf,
                     .groups = {{TO_TEXT, 0, 1}},
                     .default_charset = DEFAULT_CODEPAGE,
                     .out = {writer_in(arena), writer_in(arena)},
                     .waiting = writer_in(arena)};
    in.group = in.groups;
    bool is_whole = take_groups(&in);
    flush(&in);
    if (in.wraps_html) {
        span html = writer_bytes(&in.out[TO_TEXT]);
        in.out[TO_TEXT] = writer_in(arena);
        write_html_as_text(&in.out[TO_TEXT], &in.out[TO_ASIDE], html);
    }
    return (mail_text){writer_bytes(&in.out[TO_TEXT]), writer_bytes(&in.out[TO_ASIDE]),
                       in.is_incomplete || !is_whole};
}
