#include "cli/report.h"

#include "cli/escape.h"
#include "platform/terminal.h"

#include <stdarg.h>
#include <stdlib.h>

#define BOLD "\033[1m"
#define PLAIN "\033[0m"

static const struct {
    const char *label;
    const char *colour;
} severities[] = {
    [OLTEXT_SEVERITY_NOTE] = {"note", "\033[36m"},
    [OLTEXT_SEVERITY_WARNING] = {"warning", "\033[35m"},
    [OLTEXT_SEVERITY_ERROR] = {"error", "\033[31m"},
};

static bool wants_colour(void)
{
    const char *no_colour = getenv("NO_COLOR");
    return !(no_colour && *no_colour) && terminal_has_escapes(stderr);
}

static void print_place(const oltext_message *message)
{
    print_escaped(stderr, message->file ? message->file : "oltext");
    if (message->line > 0)
        fprintf(stderr, ":%u:%u", message->line, message->column);
    else if (message->offset >= 0)
        fprintf(stderr, ": offset 0x%llX (%lld)", (unsigned long long)message->offset,
                message->offset);
}

static void print_message(const oltext_message *message)
{
    bool coloured = wants_colour();
    report_progress_end();
    fputs(coloured ? BOLD : "", stderr);
    print_place(message);
    fprintf(stderr, ": %s%s:%s ", coloured ? severities[message->severity].colour : "",
            severities[message->severity].label, coloured ? PLAIN : "");
    print_escaped(stderr, message->text);
    fputc('\n', stderr);
    fflush(stderr);
}

PRINTF_LIKE(3, 0)
static void print_formatted(oltext_severity severity, const char *file, const char *format,
                            va_list arguments)
{
    /* The buffer is on the stack, so that running out of memory can be reported too. */
    char text[8192];
    vsnprintf(text, sizeof text, format, arguments);
    print_message(
        &(oltext_message){.severity = severity, .file = file, .offset = -1, .text = text});
}

void report_error(const char *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_formatted(OLTEXT_SEVERITY_ERROR, file, format, arguments);
    va_end(arguments);
}

void report_warning(const char *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_formatted(OLTEXT_SEVERITY_WARNING, file, format, arguments);
    va_end(arguments);
}

void report_note(const char *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_formatted(OLTEXT_SEVERITY_NOTE, file, format, arguments);
    va_end(arguments);
}

oltext_status report_result(const oltext_result *result)
{
    for (size_t i = 0; oltext_result_message(result, i); i++)
        print_message(oltext_result_message(result, i));
    return oltext_result_status(result);
}

void report_progress(const char *format, ...)
{
    if (!terminal_has_escapes(stderr))
        return;
    char line[128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    terminal_show_status(line);
}

void report_progress_end(void)
{
    terminal_hide_status();
}
