#include "mailbox/stored_mail.h"

#include "mapi/named_properties.h"

enum {
    SET_SIZE = 16,
    NAME_ENTRY_SIZE = 8,
    PUBLIC_STRINGS_SET = 2,
    FIRST_LISTED_SET = 3,
    FLAG_REQUEST_NUMBER = 0x8530
};

#define COMMON_SET "\x08\x20\x06\0\0\0\0\0\xC0\0\0\0\0\0\0\x46"
#define PUBLIC_STRINGS "\x29\x03\x02\0\0\0\0\0\xC0\0\0\0\0\0\0\x46"
/* With its length before it. */
#define KEYWORDS_NAME "\x10\0\0\0K\0e\0y\0w\0o\0r\0d\0s\0"

// clang-format off
static const uint16_t ids[MAIL_KEYWORDS] = {
    [MAIL_CLASS] = 0x001A,
    [MAIL_SUBJECT_TEXT] = 0x0037,
    [MAIL_SUBJECT_PREFIX] = 0x003D,
    [MAIL_SUBJECT_REST] = 0x0E1D,
    [MAIL_PLAIN_BODY] = 0x1000,
    [MAIL_HTML_BODY] = 0x1013,
    [MAIL_RTF_BODY] = 0x1009,
    [MAIL_TRANSPORT_HEADERS] = 0x007D,
    [MAIL_STATED_CODEPAGE] = 0x3FFD,
    [MAIL_INTERNET_CODEPAGE] = 0x3FDE,
    [MAIL_LOCALE] = 0x3FF1,
    [MAIL_MESSAGE_FLAGS] = 0x0E07,
    [MAIL_STORED_SIZE] = 0x0E08,
    [MAIL_DELIVERY_TIME] = 0x0E06,
    [MAIL_SUBMIT_TIME] = 0x0039,
    [MAIL_IMPORTANCE_LEVEL] = 0x0017,
    [MAIL_SENSITIVITY_LEVEL] = 0x0036,
    [MAIL_FLAG_STATUS] = 0x1090,
    [MAIL_DISPLAY_TO] = 0x0E04,
    [MAIL_DISPLAY_CC] = 0x0E03,
    [MAIL_DISPLAY_BCC] = 0x0E02,
    [MAIL_SENDER_NAME] = 0x0C1A, 0x0C1E, 0x0C1F, 0x5D01, 0x0C1D, 0x0C19,
    [MAIL_AUTHOR_NAME] = 0x0042, 0x0064, 0x0065, 0x5D02, 0x003B, 0x0041,
    [MAIL_RECIPIENT_NAME] = 0x3001, 0x3002, 0x3003, 0x39FE, 0x300B, 0x0FFF,
    [MAIL_RECIPIENT_TYPE] = 0x0C15,
    [MAIL_ATTACHMENT_NAME] = 0x3707,
    [MAIL_ATTACHMENT_IS_HIDDEN] = 0x7FFE,
    [MAIL_ATTACHMENT_FLAGS] = 0x3714,
};
// clang-format on

static bool is_set(span sets, size_t index, span guid)
{
    if (index < FIRST_LISTED_SET)
        return index == PUBLIC_STRINGS_SET && span_equal(guid, LITERAL(PUBLIC_STRINGS));
    return span_starts_with(span_from(sets, (index - FIRST_LISTED_SET) * SET_SIZE), guid);
}

named_ids named_ids_in(span sets, span entries, span strings)
{
    named_ids found = {0};
    for (reader in = reader_of(entries); reader_left(&in) >= NAME_ENTRY_SIZE;) {
        uint32_t name = read_u32(&in);
        unsigned set_and_kind = read_u16(&in);
        uint32_t id = (uint32_t)FIRST_NAMED_ID + read_u16(&in);
        size_t set = set_and_kind >> 1;
        bool is_string = set_and_kind & 1;
        if (is_string && span_starts_with(span_from(strings, name), LITERAL(KEYWORDS_NAME)) &&
            is_set(sets, set, LITERAL(PUBLIC_STRINGS)))
            found.keywords = id;
        if (!is_string && name == FLAG_REQUEST_NUMBER && is_set(sets, set, LITERAL(COMMON_SET)))
            found.flag_request = id;
    }
    return found;
}

mail_property mail_property_of(const named_ids *names, uint32_t id)
{
    if (id >= FIRST_NAMED_ID)
        return id == names->keywords       ? MAIL_KEYWORDS
               : id == names->flag_request ? MAIL_FLAG_REQUEST
                                           : NO_MAIL_PROPERTY;
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (ids[i] == id)
            return (mail_property)i;
    return NO_MAIL_PROPERTY;
}
