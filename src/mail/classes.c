/* The classes that Exchange gives to meeting messages (MS-OXCICAL) and reports (MS-OXCMAIL). */
#include "mail/mime.h"
#include "mail/scan.h"

/* Returns the rest of the next line that starts with `name`. It is empty if there is none. */
static span next_value(span text, size_t *at, const char *name)
{
    while (*at < text.size) {
        span line = next_line(text, at);
        if (starts_with_word(line, name))
            return trimmed(span_from(line, strlen(name)));
    }
    return NO_BYTES;
}

static span first_value(span text, const char *name)
{
    size_t at = 0;
    return next_value(text, &at, name);
}

const char *class_of_calendar(span method, span calendar)
{
    span own_method = first_value(calendar, "method:");
    if (own_method.size)
        method = own_method;
    if (is_word(method, "request"))
        return MEETING_REQUEST_CLASS;
    if (is_word(method, "cancel"))
        return MEETING_CANCELED_CLASS;
    if (is_word(method, "counter"))
        return "IPM.Schedule.Meeting.Resp.Tent";
    if (!is_word(method, "reply"))
        return NULL;
    size_t at = find_word(calendar, 0, "partstat=") + strlen("partstat=");
    char answer = ascii_lower((char)byte_at(calendar, at));
    return answer == 'a'   ? "IPM.Schedule.Meeting.Resp.Pos"
           : answer == 'd' ? "IPM.Schedule.Meeting.Resp.Neg"
                           : "IPM.Schedule.Meeting.Resp.Tent";
}

const char *class_of_delivery_report(span status)
{
    /* Of several recipients, the one that fared worst decides. */
    static const char *const classes[] = {"REPORT.IPM.Note.DR", "REPORT.IPM.Note.Expanded.DR",
                                          "REPORT.IPM.Note.Relayed.DR",
                                          "REPORT.IPM.Note.Delayed.DR", "REPORT.IPM.Note.NDR"};
    int worst = -1;
    for (size_t at = 0; at < status.size;) {
        span action = next_value(status, &at, "action:");
        int place = place_among(span_between(action, 0, find_byte(action, 0, ' ')),
                                "delivered expanded relayed delayed failed ");
        worst = place > worst ? place : worst;
    }
    return worst < 0 ? NULL : classes[worst];
}

const char *class_of_read_report(span notification)
{
    span value = first_value(notification, "disposition:");
    span type = trimmed(span_from(value, find_byte(value, 0, ';') + 1));
    int place = place_among(span_between(type, 0, find_byte(type, 0, '/')),
                            "displayed dispatched processed deleted denied failed ");
    return place < 0 ? NULL : place < 3 ? "REPORT.IPM.Note.IPNRN" : "REPORT.IPM.Note.IPNNRN";
}
