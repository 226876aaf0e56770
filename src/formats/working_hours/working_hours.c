/* The text of working hours. */
#include "formats/working_hours/codec.h"

// clang-format off
const word weekday_words[] = {
    {"sunday", 0}, {"monday", 1}, {"tuesday", 2}, {"wednesday", 3}, {"thursday", 4}, {"friday", 5},
    {"saturday", 6}, {0}};
const word month_words[] = {
    {"january", 1}, {"february", 2}, {"march", 3}, {"april", 4}, {"may", 5}, {"june", 6},
    {"july", 7}, {"august", 8}, {"september", 9}, {"october", 10}, {"november", 11},
    {"december", 12}, {0}};
const word week_words[] = {
    {"first", 1}, {"second", 2}, {"third", 3}, {"fourth", 4}, {"last", 5}, {0}};
// clang-format on

static const shape weekday_shape = {
    .kind = SHAPE_WORD, .words = weekday_words, .max = UINT32_MAX, .abbreviates = true};
static const shape month_shape = {
    .kind = SHAPE_WORD, .words = month_words, .max = UINT32_MAX, .abbreviates = true};
static const shape week_shape = WORD_SHAPE(week_words);
static const shape day_shape = {.kind = SHAPE_WORD, .words = weekday_words, .abbreviates = true};
static const shape days_shape = LIST_SHAPE("day", &day_shape);

static const field transition_fields[] = {
    {"bias", &i32_shape, "Minutes that are added to the zone's bias from then on. Default: 0."},
    {"year", &u16_shape, "The one year in which the clocks change. Default: every year."},
    {"month", &month_shape, "The month of the change. Without it the clocks never change."},
    {"week", &week_shape, "Which `weekday` of the month it is, for a change in every year."},
    {"day", &u16_shape, "The day of the month, for a change in one `year`."},
    {"weekday", &weekday_shape, "The day of the week. Default: sunday."},
    {"time", &time_shape, "The local time of the change. Default: midnight."},
    {0},
};
static const shape transition_shape = LINE_SHAPE("transition", transition_fields);

static const field zone_fields[] = {
    {"name", &text_shape, "Windows' name for the zone, such as W. Europe Standard Time."},
    {"bias", &i32_shape, "UTC minus local time, in minutes: -60 for Berlin, 480 for Seattle.",
     true},
    {"standard", &transition_shape, "When standard time begins."},
    {"daylight", &transition_shape, "When daylight saving time begins."},
    {0},
};
static const shape zone_shape = RECORD_SHAPE("time-zone", zone_fields);

static const field exact_fields[] = {
    {"short-year", &boolean_shape, "Whether the dates of a yearly change start with 00, not 0000."},
    XML_STYLE_FIELD,
    XML_MARKUP_FIELD,
    TOLERATED_FIELD,
    {0},
};
static const shape exact_shape = RECORD_SHAPE("exact", exact_fields);

static const field document_fields[] = {
    FORMAT_FIELD,
    {"start", &time_shape, "When the working day starts, in local time.", true},
    {"end", &time_shape, "When it ends.", true},
    {"days", &days_shape, "The working days.", true},
    {"time-zone", &zone_shape, "The zone of those times. Default: UTC, with a warning."},
    XML_UNCHECKED_FIELD,
    XML_OTHER_FIELD,
    EXACT_FIELD(&exact_shape),
    {0},
};
const shape working_hours_document_shape = RECORD_SHAPE("working-hours", document_fields);

static const xml_dialect dialect = {"Root", "WorkingHours.xsd", working_hours_read,
                                    working_hours_build, review_working_hours};

static summary summarize(const node *document)
{
    return (summary){0, node_count(map_get(document, "days")), "working day", "working days", NULL};
}

const format working_hours_format = {
    .name = "working-hours",
    .help = "A calendar's working hours and days, with their time zone.",
    .shape = &working_hours_document_shape,
    .dialect = &dialect,
    .detect = xml_detect,
    .decode = xml_decode,
    .encode = xml_encode,
    .summarize = summarize,
};
