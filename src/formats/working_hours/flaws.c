/* Working hours that can be written, but that no calendar can follow. */
#include "formats/working_hours/codec.h"

#include <stdlib.h>

enum {
    FARTHEST_EAST = -14 * 60,
    FARTHEST_WEST = 12 * 60,
    LARGEST_CHANGE = 2 * 60,
    FIRST_YEAR = 1601,
    SATURDAY = 6
};

/* Whether `end` looks like an afternoon time without "pm", as in 9:00 to 5:00. A night shift also
 * ends before it starts, but still does so with twelve hours added. */
static bool lacks_its_pm(const char *start, const char *end)
{
    long end_hour = strtol(end, NULL, 10);
    return strcmp(end, start) < 0 && end_hour > 0 && end_hour + 12 > strtol(start, NULL, 10);
}

static void review_week(review *review, const node *document)
{
    const char *start = map_text(document, "start", "");
    const node *end = map_get(document, "end");
    if (lacks_its_pm(start, node_text(end, "24:00")))
        review_report(review, (flaw){end, start, end},
                      "the day ends before it starts; write the afternoon as 17:00 or 5pm");
    else if (text_equal(start, node_text(end, NULL)))
        review_report(review, (flaw){end, "no hours", end},
                      "the day ends when it starts; change `start` or `end`");
    unsigned seen = 0;
    EACH (day, map_get(document, "days")) {
        unsigned bit = 1U << word_value(weekday_words, day, 0);
        if (seen & bit)
            review_report(review, (flaw){day, "twice", day},
                          "%s stands twice in `days`; delete it, or write the day that is meant",
                          day->text);
        seen |= bit;
    }
}

static int64_t month_of(const node *transition)
{
    return word_value(month_words, map_get(transition, "month"), 0);
}

static int days_in_month(int64_t year, int64_t month)
{
    if (month == 2)
        return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static void review_transition(review *review, const node *transition)
{
    int64_t year = map_integer(transition, "year", 0);
    int last_day = days_in_month(year, month_of(transition));
    const node *weekday = map_get(transition, "weekday");
    if (map_integer(transition, "day", 0) > last_day)
        review_report(review, (flaw){map_get(transition, "day"), "day", transition},
                      "this month has %d days; change `day`", last_day);
    if (year && (year < FIRST_YEAR || !month_of(transition)))
        review_report(review, (flaw){map_get(transition, "year"), "year", transition},
                      "a change in one year needs a `year` from 1601 on, a `month` and a `day`");
    if (!year && word_value(weekday_words, weekday, 0) > SATURDAY)
        review_report(review, (flaw){weekday, "weekday", transition},
                      "no day of the week has this number; write its name, such as sunday");
    if (llabs(map_integer(transition, "bias", 0)) > LARGEST_CHANGE)
        review_report(review, (flaw){map_get(transition, "bias"), "change", transition},
                      "this `bias` is added to the zone's, and no clocks change by so much; "
                      "summer time usually has -60, and standard time none");
}

static void review_zone(review *review, const node *zone)
{
    const node *bias = map_get(zone, "bias");
    const node *standard = map_get(zone, "standard");
    const node *daylight = map_get(zone, "daylight");
    if (node_integer(bias, 0) < FARTHEST_EAST || node_integer(bias, 0) > FARTHEST_WEST)
        review_report(review, (flaw){bias, "bias", bias},
                      "no time zone has this `bias`; give UTC minus local time in minutes, from "
                      "-840 to 720");
    review_transition(review, standard);
    review_transition(review, daylight);
    if (!month_of(standard) != !month_of(daylight))
        review_report(review, (flaw){month_of(standard) ? standard : daylight, "one way", zone},
                      "the clocks never change back; give `%s` a date too, or delete this one",
                      month_of(standard) ? "daylight" : "standard");
    if (!month_of(standard) || !month_of(daylight))
        return;
    if (!map_integer(standard, "year", 0) != !map_integer(daylight, "year", 0))
        review_report(review, (flaw){daylight, "one year", zone},
                      "one change is for every year, and the other for one; give both a `year`, "
                      "or neither");
    if (map_integer(standard, "bias", 0) == map_integer(daylight, "bias", 0))
        review_report(review, (flaw){daylight, "no change", zone},
                      "`daylight` has the same time as `standard`; give it a `bias` such as -60");
}

void review_working_hours(review *review, const node *document)
{
    review_week(review, document);
    if (!map_boolean(document, "unchecked", false))
        review_zone(review, map_get(document, "time-zone"));
}
