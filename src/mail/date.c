/* Reads dates such as "Tue, 5 Mar 2024 09:30:00 +0100". Each word is known by its form, as senders
 * also use the order of C's asctime, and ISO 8601. */
#include "base/dates.h"
#include "mail/header.h"
#include "mail/scan.h"

typedef struct date_parts {
    int year, month, day; /* 0 until they are read */
    int second, offset;
    bool has_time, has_zone, has_offset;
} date_parts;

typedef struct date_reader {
    span text;
    size_t at;
    date_parts parts;
} date_reader;

/* Returns the number of digits. */
static int take_digits(date_reader *in, int *value)
{
    int digits = 0;
    for (*value = 0; digits < 9 && ascii_is_digit((char)byte_at(in->text, in->at)); digits++)
        *value = *value * 10 + (in->text.data[in->at++] - '0');
    return digits;
}

static bool take_after(date_reader *in, uint8_t mark, int *value)
{
    if (byte_at(in->text, in->at) != mark || !ascii_is_digit((char)byte_at(in->text, in->at + 1)))
        return false;
    in->at++;
    return take_digits(in, value) > 0;
}

static bool take_numbers(date_reader *in)
{
    date_parts *parts = &in->parts;
    int number;
    int minute;
    int digits = take_digits(in, &number);
    if (take_after(in, ':', &minute)) {
        int second = 0;
        int fraction;
        if (take_after(in, ':', &second))
            take_after(in, '.', &fraction);
        if (parts->has_time || number > 23 || minute > 59 || second > 60)
            return false;
        parts->second = (number * 60 + minute) * 60 + second;
        parts->has_time = true;
    } else if (digits == 4 && !parts->year) {
        parts->year = number;
        if (!parts->month && take_after(in, '-', &parts->month))
            return take_after(in, '-', &parts->day);
    } else if (digits <= 2 && !parts->day) {
        parts->day = number;
    } else if (digits <= 3 && !parts->year) {
        parts->year = number + (number < 50 ? 2000 : 1900);
    } else {
        return false;
    }
    return true;
}

static bool take_offset(date_reader *in)
{
    int sign = in->text.data[in->at++] == '-' ? -1 : 1;
    int hours;
    int minutes = 0;
    int digits = take_digits(in, &hours);
    if (digits > 2) {
        minutes = hours % 100;
        hours /= 100;
    } else {
        take_after(in, ':', &minutes);
    }
    if (!digits || hours > 23 || minutes > 59)
        return false;
    in->parts.offset = sign * (hours * 60 + minutes) * 60;
    in->parts.has_zone = in->parts.has_offset = true;
    return true;
}

static void take_name(date_reader *in)
{
    static const struct {
        int hours;
        const char *names;
    } zones[] = {{0, "ut utc gmt z "}, {-4, "edt "},      {-5, "est cdt "},
                 {-6, "cst mdt "},     {-7, "mst pdt "},  {-8, "pst "},
                 {1, "cet met "},      {2, "cest mest "}, {9, "jst "}};
    date_parts *parts = &in->parts;
    size_t start = in->at;
    while (ascii_is_letter((char)byte_at(in->text, in->at)))
        in->at++;
    span name = span_between(in->text, start, in->at);
    if (!parts->month)
        parts->month = place_among(span_between(name, 0, 3), MONTH_NAMES) + 1;
    if (parts->has_time && is_among(name, "am pm "))
        parts->second =
            parts->second % (SECONDS_PER_DAY / 2) + (is_word(name, "pm") ? SECONDS_PER_DAY / 2 : 0);
    for (size_t i = 0; parts->has_time && !parts->has_offset && i < COUNT_OF(zones); i++)
        if (is_among(name, zones[i].names)) {
            parts->offset = zones[i].hours * 3600;
            parts->has_zone = true;
        }
}

static void put_digits(char *end, int value, int count)
{
    for (; count > 0; count--, value /= 10)
        *--end = (char)('0' + value % 10);
}

bool parse_mail_date(span value, int64_t *seconds)
{
    date_reader in = {value};
    const date_parts *parts = &in.parts;
    while ((in.at = skip_comments(value, in.at)) < value.size &&
           !(parts->has_offset && parts->year)) {
        char c = (char)value.data[in.at];
        bool is_offset = parts->has_time && (c == '+' || c == '-');
        if (is_offset || ascii_is_digit(c)) {
            if (!(is_offset ? take_offset(&in) : take_numbers(&in)))
                return false;
        } else if (ascii_is_letter(c)) {
            take_name(&in);
        } else {
            in.at++;
        }
    }
    char iso[] = "0000-00-00";
    put_digits(iso + 4, parts->year, 4);
    put_digits(iso + 7, parts->month, 2);
    put_digits(iso + 10, parts->day, 2);
    moment day;
    if (!parts->has_zone || parts->month > 12 || parts->day > 31 ||
        parse_moment(iso, &day) != DATE_VALID)
        return false;
    *seconds = day.day * SECONDS_PER_DAY + parts->second - parts->offset;
    return true;
}
