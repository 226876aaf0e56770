#include "base/dates.h"

#include "base/encodings.h"

#include <math.h>

/* In days since 1899-12-30. */
enum {
    YEAR_1 = -693593,
    YEAR_1601 = -109205,
    YEAR_10000 = 2958466
};

static int days_in_month(int year, int month)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (month == 2 && leap);
}

static int64_t first_day_of(int year)
{
    int64_t past = year - 1;
    return YEAR_1 + past * 365 + past / 4 - past / 100 + past / 400;
}

static void skip_any(const char **text, const char *characters)
{
    *text += strspn(*text, characters);
}

/* Returns the number of digits. */
static int take_number(const char **text, int most_digits, int *value)
{
    int digits = 0;
    for (*value = 0; digits < most_digits && ascii_is_digit(**text); (*text)++, digits++)
        *value = *value * 10 + (**text - '0');
    return digits;
}

static bool take_month_name(const char **text, int *month)
{
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    for (int i = 0; i < 12; i++) {
        size_t length = 0;
        while (names[i][length] && ascii_lower((*text)[length]) == names[i][length])
            length++;
        if (length >= 3 && !ascii_is_letter((*text)[length])) {
            *text += length;
            *month = i + 1;
            return true;
        }
    }
    return false;
}

static date_verdict take_date(const char **text, int64_t *day)
{
    int parts[3];
    int digits[3];
    int named = -1;
    for (int i = 0; i < 3; i++) {
        if (i > 0)
            skip_any(text, "-/., ");
        digits[i] = take_number(text, i == 0 ? 4 : digits[0] == 4 || i == 1 ? 2 : 4, &parts[i]);
        if (digits[i] == 0) {
            if (named >= 0 || i == 2 || !take_month_name(text, &parts[i]))
                return DATE_INVALID;
            named = i;
        }
    }
    if (digits[0] != 4 && digits[2] != 4)
        return DATE_AMBIGUOUS;
    bool year_first = digits[0] == 4;
    if (!year_first && named < 0 && parts[0] != parts[1] && parts[0] <= 12 && parts[1] <= 12)
        return DATE_AMBIGUOUS;
    bool month_first = !year_first && (named == 0 || (named < 0 && parts[1] > 12));
    int year = parts[year_first ? 0 : 2];
    int month = parts[month_first ? 0 : 1];
    int day_of_month = parts[year_first ? 2 : month_first ? 1 : 0];
    if (year < 1 || month < 1 || month > 12 || day_of_month < 1 ||
        day_of_month > days_in_month(year, month))
        return DATE_INVALID;
    *day = first_day_of(year) + day_of_month - 1;
    while (--month)
        *day += days_in_month(year, month);
    return DATE_VALID;
}

static bool take_time(const char **text, int32_t *second, int32_t *ticks)
{
    int hour;
    int parts[2] = {0, 0};
    int given = 0;
    if (!take_number(text, 2, &hour))
        return false;
    /* The minutes may also be written as in 8.30 and 8h30. */
    for (; given < 2 && (**text == ':' || (!given && (**text == '.' || **text == 'h'))); given++) {
        (*text)++;
        if (take_number(text, 2, &parts[given]) != 2 || parts[given] > 59)
            return false;
    }
    if (given == 2 && **text == '.') {
        (*text)++;
        int fraction;
        for (int digits = take_number(text, 7, &fraction); digits < 7; digits++)
            fraction *= 10;
        *ticks = fraction;
    }
    skip_any(text, " ");
    char half = ascii_lower(**text);
    if (half == 'a' || half == 'p') {
        (*text)++;
        skip_any(text, ".mM");
        if (hour < 1 || hour > 12)
            return false;
        hour = hour % 12 + (half == 'p' ? 12 : 0);
    } else if (given == 0) {
        return false;
    }
    *second = hour * 3600 + parts[0] * 60 + parts[1];
    return *second <= SECONDS_PER_DAY;
}

date_verdict parse_moment(const char *text, moment *parsed)
{
    *parsed = (moment){0};
    date_verdict verdict = take_date(&text, &parsed->day);
    if (verdict != DATE_VALID || !*text)
        return verdict;
    skip_any(&text, "Tt, ");
    parsed->has_time = true;
    if (!take_time(&text, &parsed->second, &parsed->ticks) || parsed->second == SECONDS_PER_DAY)
        return DATE_INVALID;
    parsed->utc = text_equal_any_case(text, "Z") || text_equal(text, "+00:00");
    return parsed->utc || !*text ? DATE_VALID : DATE_INVALID;
}

char *moment_to_text(arena *arena, moment when)
{
    int year = (int)((when.day - YEAR_1) / 366) + 1;
    while (first_day_of(year + 1) <= when.day)
        year++;
    int month = 1;
    int day = (int)(when.day - first_day_of(year)) + 1;
    for (; day > days_in_month(year, month); month++)
        day -= days_in_month(year, month);
    if (!when.has_time)
        return arena_printf(arena, "%04d-%02d-%02d", year, month, day);
    const char *fraction = when.ticks ? arena_printf(arena, ".%07d", (int)when.ticks) : "";
    return arena_printf(arena, "%04d-%02d-%02dT%02d:%02d:%02d%s%s", year, month, day,
                        (int)when.second / 3600, (int)when.second / 60 % 60, (int)when.second % 60,
                        fraction, when.utc ? "Z" : "");
}

bool parse_time_of_day(const char *text, int32_t *second)
{
    int32_t ticks = 0;
    return take_time(&text, second, &ticks) && !ticks && !*text;
}

char *time_of_day_to_text(arena *arena, int32_t second)
{
    int whole = (int)second;
    if (whole % 60)
        return arena_printf(arena, "%02d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    return arena_printf(arena, "%02d:%02d", whole / 3600, whole / 60 % 60);
}

static char *bits_to_text(arena *arena, uint64_t bits)
{
    return arena_printf(arena, "0x%016llX", (unsigned long long)bits);
}

static bool parse_bits(const char *text, uint64_t *bits)
{
    return text_starts_any_case(text, "0x") && parse_real(text, 8, bits);
}

/* Before 1899-12-30 the whole part counts back, but the fraction still counts forward. */
char *ole_date_to_text(arena *arena, uint64_t bits)
{
    double days;
    memcpy(&days, &bits, sizeof days);
    if (!(days > YEAR_1 && days < YEAR_10000 - 1))
        return bits_to_text(arena, bits);
    moment when = {.day = (int64_t)days, .has_time = true};
    when.second = (int32_t)(fabs(days - (double)when.day) * SECONDS_PER_DAY * 2 + 1) / 2;
    when.day += when.second / SECONDS_PER_DAY;
    when.second %= SECONDS_PER_DAY;
    return moment_to_text(arena, when);
}

uint64_t ole_date_from_moment(moment when)
{
    double fraction = (double)when.second / SECONDS_PER_DAY;
    double days = when.day < 0 ? (double)when.day - fraction : (double)when.day + fraction;
    uint64_t bits;
    memcpy(&bits, &days, sizeof bits);
    return bits;
}

uint64_t ole_date_from_text(const char *text, int32_t default_second)
{
    uint64_t bits = 0;
    moment when;
    if (parse_bits(text, &bits) || parse_moment(text, &when) != DATE_VALID)
        return bits;
    if (!when.has_time)
        when.second = default_second;
    return ole_date_from_moment(when);
}

char *filetime_to_text(arena *arena, uint64_t filetime)
{
    int64_t seconds = (int64_t)(filetime / TICKS_PER_SECOND);
    moment when = {YEAR_1601 + seconds / SECONDS_PER_DAY, (int32_t)(seconds % SECONDS_PER_DAY),
                   (int32_t)(filetime % TICKS_PER_SECOND), true, true};
    return when.day < YEAR_10000 ? moment_to_text(arena, when) : bits_to_text(arena, filetime);
}

bool parse_filetime(const char *text, uint64_t *filetime)
{
    moment when;
    if (parse_bits(text, filetime))
        return true;
    if (parse_moment(text, &when) != DATE_VALID || when.day < YEAR_1601)
        return false;
    int64_t seconds = (when.day - YEAR_1601) * SECONDS_PER_DAY + when.second;
    *filetime = (uint64_t)(seconds * TICKS_PER_SECOND + when.ticks);
    return true;
}
