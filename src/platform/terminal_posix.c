#define _XOPEN_SOURCE 700

#include "platform/terminal.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"
/* Wrapping is turned off while the status is drawn, since a wrapped line could not be erased. */
#define WRAP_OFF "\033[?7l"
#define WRAP_ON "\033[?7h"

enum {
    STATUS_DELAY_SECONDS = 1,
    STATUS_INTERVAL_MICROSECONDS = 150000,
    STATUS_MAX_LENGTH = 400,
    SPINNER_POSITION = sizeof(ERASE_LINE WRAP_OFF) - 1
};

/* The timer's handler owns the line while status_is_wanted is set. */
static char status_line[STATUS_MAX_LENGTH + sizeof(ERASE_LINE WRAP_OFF "| " WRAP_ON)];
static atomic_bool status_is_wanted;
static atomic_bool status_is_drawn;

void terminal_prepare(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool terminal_is_attached(FILE *stream)
{
    return isatty(fileno(stream));
}

bool terminal_has_escapes(FILE *stream)
{
    const char *type = getenv("TERM");
    return !(type && strcmp(type, "dumb") == 0) && terminal_is_attached(stream);
}

static bool draw(const char *text)
{
    return write(STDERR_FILENO, text, strlen(text)) > 0;
}

static void draw_status(int signal_number)
{
    static unsigned ticks;
    (void)signal_number;
    if (!status_is_wanted)
        return;
    int interrupted_errno = errno;
    status_line[SPINNER_POSITION] = "|/-\\"[ticks++ % 4];
    if (draw(status_line))
        status_is_drawn = true;
    errno = interrupted_errno;
}

static bool start_timer(void)
{
    struct sigaction action = {.sa_handler = draw_status, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    const struct itimerval timer = {.it_value.tv_sec = STATUS_DELAY_SECONDS,
                                    .it_interval.tv_usec = STATUS_INTERVAL_MICROSECONDS};
    return sigaction(SIGALRM, &action, NULL) == 0 && setitimer(ITIMER_REAL, &timer, NULL) == 0;
}

void terminal_show_status(const char *line)
{
    static bool timer_runs;
    status_is_wanted = false;
    snprintf(status_line, sizeof status_line, ERASE_LINE WRAP_OFF "| %.*s" WRAP_ON,
             (int)STATUS_MAX_LENGTH, line);
    status_is_wanted = true;
    if (!timer_runs)
        timer_runs = start_timer();
}

void terminal_hide_status(void)
{
    status_is_wanted = false;
    if (status_is_drawn)
        draw(ERASE_LINE);
    status_is_drawn = false;
}
