#include "platform/terminal.h"

#include "platform/wide_win32.h"

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

enum {
    STATUS_DELAY_MILLISECONDS = 1000,
    STATUS_INTERVAL_MILLISECONDS = 150,
    STATUS_WIDTH = 76
};

static UINT old_codepage;
static DWORD old_modes[2];

/* The timer draws on another thread. */
static SRWLOCK status_lock = SRWLOCK_INIT;
static char status_line[STATUS_WIDTH + sizeof "\r| \033[K"];
static bool status_is_wanted, status_is_drawn;

static HANDLE handle_of(FILE *stream)
{
    return GetStdHandle(stream == stdin    ? STD_INPUT_HANDLE
                        : stream == stdout ? STD_OUTPUT_HANDLE
                                           : STD_ERROR_HANDLE);
}

/* The console keeps its settings after the program ends, so they must be restored. */
static void restore_console(void)
{
    fflush(NULL);
    if (old_codepage)
        SetConsoleOutputCP(old_codepage);
    for (int i = 1; i >= 0; i--)
        if (old_modes[i])
            SetConsoleMode(handle_of(i ? stderr : stdout), old_modes[i]);
}

static BOOL WINAPI restore_codepage(DWORD event)
{
    (void)event;
    SetConsoleOutputCP(old_codepage);
    return FALSE;
}

void terminal_prepare(void)
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    /* Unbuffered, the C library hands over single bytes, and the console drops split characters. */
    setvbuf(stdout, NULL, _IOFBF, 64 * 1024);
    for (int i = 0; i < 2; i++) {
        HANDLE console = handle_of(i ? stderr : stdout);
        if (!GetConsoleMode(console, &old_modes[i]))
            continue;
        SetConsoleMode(console, old_modes[i] | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
        if (!old_codepage) {
            old_codepage = GetConsoleOutputCP();
            SetConsoleOutputCP(CP_UTF8);
            SetConsoleCtrlHandler(restore_codepage, TRUE);
        }
    }
    atexit(restore_console);
}

bool terminal_is_attached(FILE *stream)
{
    DWORD mode;
    return GetConsoleMode(handle_of(stream), &mode);
}

bool terminal_has_escapes(FILE *stream)
{
    DWORD mode;
    return GetConsoleMode(handle_of(stream), &mode) && mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING;
}

static void draw(const char *text)
{
    DWORD written;
    WriteFile(handle_of(stderr), text, (DWORD)strlen(text), &written, NULL);
}

static void CALLBACK draw_status(void *context, BOOLEAN fired)
{
    static unsigned ticks;
    (void)context;
    (void)fired;
    AcquireSRWLockExclusive(&status_lock);
    if (status_is_wanted) {
        status_line[1] = "|/-\\"[ticks++ % 4];
        draw(status_line);
        status_is_drawn = true;
    }
    ReleaseSRWLockExclusive(&status_lock);
}

void terminal_show_status(const char *line)
{
    static HANDLE timer;
    AcquireSRWLockExclusive(&status_lock);
    snprintf(status_line, sizeof status_line, "\r| %.*s\033[K", (int)STATUS_WIDTH, line);
    status_is_wanted = true;
    ReleaseSRWLockExclusive(&status_lock);
    if (!timer)
        CreateTimerQueueTimer(&timer, NULL, draw_status, NULL, STATUS_DELAY_MILLISECONDS,
                              STATUS_INTERVAL_MILLISECONDS, 0);
}

void terminal_hide_status(void)
{
    AcquireSRWLockExclusive(&status_lock);
    if (status_is_drawn)
        draw("\r\033[K");
    status_is_wanted = status_is_drawn = false;
    ReleaseSRWLockExclusive(&status_lock);
}
