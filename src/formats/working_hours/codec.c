/* Reads working hours from their XML, and builds the XML again. */
#include "formats/working_hours/codec.h"

#include "base/dates.h"
#include "formats/xml/order.h"

/* The state of reading the XML. Any failure clears `fits`, so it is checked only at the end. */
typedef struct walker {
    arena *arena;
    bool fits;
    bool has_short_year;
} walker;

static xml_node *take_container(walker *in, const xml_node *parent, const char *name)
{
    xml_node *element = xml_take_container(in->arena, xml_child(parent, name));
    in->fits &= element != NULL;
    return element;
}

static const char *take_value(walker *in, const xml_node *parent, const char *name)
{
    const char *value = xml_take_leaf(xml_child(parent, name));
    in->fits &= value != NULL;
    return value ? xml_trimmed(in->arena, value) : "";
}

static int64_t number_in(walker *in, const char *value, int64_t least, int64_t most)
{
    int64_t number = 0;
    in->fits &= xml_number(in->arena, value, least, most, &number);
    return number;
}

static int64_t take_bias(walker *in, const xml_node *parent)
{
    return number_in(in, take_value(in, parent, "Bias"), INT32_MIN, INT32_MAX);
}

static const char *take_time(walker *in, const xml_node *parent, const char *name)
{
    int32_t second = 0;
    in->fits &= parse_time_of_day(take_value(in, parent, name), &second);
    return time_of_day_to_text(in->arena, second);
}

static int64_t next_date_part(walker *in, const char **date, char end)
{
    size_t size = strcspn(*date, "/");
    const char *part = arena_text(in->arena, span_of(*date, size));
    in->fits &= (*date)[size] == end;
    *date += size + ((*date)[size] != '\0');
    return number_in(in, part, 0, UINT16_MAX);
}

static node *read_transition(walker *in, const xml_node *zone, const char *name)
{
    arena *arena = in->arena;
    const xml_node *element = take_container(in, zone, name);
    const xml_node *change = take_container(in, element, "ChangeDate");
    const char *date = take_value(in, change, "Date");
    in->has_short_year |= strncmp(date, "00/", 3) == 0;
    int64_t year = next_date_part(in, &date, '/');
    int64_t month = next_date_part(in, &date, '/');
    int64_t day = next_date_part(in, &date, '\0');
    int64_t weekday = number_in(in, take_value(in, change, "DayOfWeek"), 0, UINT32_MAX);
    int64_t bias = take_bias(in, element);
    const char *time = take_time(in, change, "Time");

    node *transition = map_new(arena);
    if (bias)
        map_put_integer(arena, transition, "bias", bias);
    if (year)
        map_put_integer(arena, transition, "year", year);
    if (month)
        map_put(transition, "month", word_new(arena, month_words, month));
    if (day)
        map_put(transition, year ? "day" : "week",
                year ? integer_new(arena, day) : word_new(arena, week_words, day));
    if (weekday || (month && !year))
        map_put(transition, "weekday", word_new(arena, weekday_words, weekday));
    if (month || !text_equal(time, "00:00"))
        map_put_text(arena, transition, "time", time);
    return transition;
}

static node *read_days(walker *in, const xml_node *hours)
{
    /* Exchange has names for some sets of days. A bit stands for a day, from Sunday. */
    static const word sets[] = {{"weekdays", 0x3E}, {"weekenddays", 0x41}, {"alldays", 0x7F}, {0}};
    xml_node *element = xml_child(hours, "WorkDays");
    const char *names = take_value(in, hours, "WorkDays");
    if (!*names)
        xml_take_container(in->arena, element);
    node *days = list_new(in->arena);
    EACH (name, xml_split_order(in->arena, arena_lower(in->arena, names))) {
        int64_t one = word_value(weekday_words, name, -1);
        int64_t set = one >= 0 ? 1 << one : word_value(sets, name, 0);
        in->fits &= set != 0;
        for (const word *day = weekday_words; day->text; day++)
            if (set >> day->value & 1)
                list_add(days, text_new(in->arena, day->text));
    }
    return days;
}

/* This and transition_fault return what is wrong and set `*key` to the key at fault. They return
 * NULL when nothing is wrong. */
static const char *bias_fault(const node *owner, const char **key)
{
    int64_t bias = map_integer(owner, *key = "bias", 0);
    return bias < INT16_MIN || bias > INT16_MAX ? "`bias` is in minutes, from -32768 to 32767"
                                                : NULL;
}

static const char *transition_fault(const node *transition, const char **key)
{
    int64_t year = map_integer(transition, *key = "year", 0);
    if (year > 9999)
        return "`year` has four digits";
    int64_t month = word_value(month_words, map_get(transition, *key = "month"), 0);
    if (month > 12)
        return "`month` goes from january to december";
    if (word_value(weekday_words, map_get(transition, *key = "weekday"), 0) > 7)
        return "`weekday` goes from sunday to saturday";
    int64_t day = word_value(week_words, map_get(transition, *key = year ? "day" : "week"), 0);
    if (day > (year ? 31 : 5) || (month && !day))
        return year ? "a change in one year needs a `day` from 1 to 31"
                    : "a change in every year needs a `week`: first, second, third, fourth or last";
    if (day && !month && !map_get(transition, *key = "month"))
        return "a change of the clocks needs a `month`";
    return bias_fault(transition, key);
}

/* Reports each fault, unless `job` is NULL. */
static bool is_within_limits(job *job, const node *zone)
{
    const node *parts[] = {zone, map_get(zone, "standard"), map_get(zone, "daylight")};
    bool within = true;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const char *key;
        const char *fault = i ? transition_fault(parts[i], &key) : bias_fault(zone, &key);
        const node *value = map_get(parts[i], key);
        if (fault && job)
            node_error(job, value ? value : parts[i], "%s" XML_UNCHECKED_HINT, fault);
        within &= !fault;
    }
    return within;
}

bool working_hours_read(arena *arena, xml_node *root, node *document, node *exact)
{
    walker in = {arena, true};
    const xml_node *hours = take_container(&in, root, "WorkHoursVersion1");
    const xml_node *slot = take_container(&in, hours, "TimeSlot");
    map_put_text(arena, document, "start", take_time(&in, slot, "Start"));
    map_put_text(arena, document, "end", take_time(&in, slot, "End"));
    map_put(document, "days", read_days(&in, hours));

    const xml_node *element = take_container(&in, hours, "TimeZone");
    node *zone = map_put(document, "time-zone", map_new(arena));
    xml_put_text(arena, zone, "name", xml_take_leaf(xml_child(element, "Name")));
    map_put_integer(arena, zone, "bias", take_bias(&in, element));
    map_put_filled(zone, "standard", read_transition(&in, element, "Standard"));
    map_put_filled(zone, "daylight", read_transition(&in, element, "DaylightSavings"));
    if (!is_within_limits(NULL, zone))
        map_put_boolean(arena, document, "unchecked", true);
    if (in.has_short_year)
        map_put_boolean(arena, exact, "short-year", true);
    return in.fits;
}

static void add_time(arena *arena, xml_node *parent, const char *name, const char *text)
{
    int32_t second = 0;
    if (!parse_time_of_day(text, &second))
        second = 0;
    xml_add_leaf(arena, parent, name,
                 arena_printf(arena, "%02d:%02d:%02d", (int)second / 3600, (int)second / 60 % 60,
                              (int)second % 60));
}

static void build_transition(job *job, xml_node *zone, const char *name, const node *transition,
                             bool short_year)
{
    arena *arena = job->arena;
    int64_t year = map_integer(transition, "year", 0);
    const node *misplaced = map_get(transition, year ? "week" : "day");
    if (misplaced)
        node_error(job, misplaced, "`day` goes with a `year`, and `week` without one; use `%s`",
                   year ? "day" : "week");
    xml_node *element = xml_add_container(arena, zone, name);
    xml_add_leaf(arena, element, "Bias", xml_decimal(arena, map_integer(transition, "bias", 0)));
    xml_node *change = xml_add_container(arena, element, "ChangeDate");
    add_time(arena, change, "Time", map_text(transition, "time", "00:00"));
    xml_add_leaf(arena, change, "Date",
                 arena_printf(arena, "%0*u/%02u/%02u", short_year && !year ? 2 : 4, (unsigned)year,
                              (unsigned)word_value(month_words, map_get(transition, "month"), 0),
                              (unsigned)word_value(week_words,
                                                   map_get(transition, year ? "day" : "week"), 0)));
    xml_add_leaf(arena, change, "DayOfWeek",
                 xml_decimal(arena, word_value(weekday_words, map_get(transition, "weekday"), 0)));
}

static const char *days_text(arena *arena, const node *days)
{
    writer text = writer_in(arena);
    EACH (day, days)
        if (node_is(day, NODE_TEXT))
            write_printf(&text, "%s%c%s", text.size ? " " : "", ascii_upper(day->text[0]),
                         day->text + 1);
    return writer_text(&text);
}

void working_hours_build(job *job, const node *document, xml_node *root)
{
    arena *arena = job->arena;
    const node *zone = map_get(document, "time-zone");
    if (!zone)
        node_warning(job, document,
                     "without `time-zone` these hours are in UTC; add it if they are not");
    if (!map_boolean(document, "unchecked", false))
        is_within_limits(job, zone);

    xml_node *hours = xml_add_container(arena, root, "WorkHoursVersion1");
    xml_node *element = xml_add_container(arena, hours, "TimeZone");
    xml_add_leaf(arena, element, "Bias", xml_decimal(arena, map_integer(zone, "bias", 0)));
    bool short_year = map_boolean(map_get(document, "exact"), "short-year", false);
    build_transition(job, element, "Standard", map_get(zone, "standard"), short_year);
    build_transition(job, element, "DaylightSavings", map_get(zone, "daylight"), short_year);
    if (map_get(zone, "name"))
        xml_add_leaf(arena, element, "Name", xml_get_text(job, zone, "name", ""));
    xml_node *slot = xml_add_container(arena, hours, "TimeSlot");
    add_time(arena, slot, "Start", map_text(document, "start", ""));
    add_time(arena, slot, "End", map_text(document, "end", ""));
    xml_node *days =
        xml_add_leaf(arena, hours, "WorkDays", days_text(arena, map_get(document, "days")));
    days->is_container = !days->children.count;
}
