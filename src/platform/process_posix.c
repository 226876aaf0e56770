#define _XOPEN_SOURCE 700

#include "platform/process.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    KILLED = 128,
    SHELL_FOUND_NOTHING = 127
};

// NOLINTNEXTLINE(readability-non-const-parameter): Windows changes both
bool process_arguments(int *count, char ***arguments)
{
    (void)count;
    (void)arguments;
    return true;
}

char *process_setting(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? strdup(value) : NULL;
}

/* Signals that we ignore must not stay ignored in the child. */
static bool spawn(const char *const *arguments, int output, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t defaults;
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGINT);
    sigaddset(&defaults, SIGPIPE);
    sigaddset(&defaults, SIGXFSZ);
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &defaults);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    bool started =
        (output < 0 || posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) == 0) &&
        posix_spawnp(child, arguments[0], &actions, &attributes, (char *const *)arguments,
                     environ) == 0;
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return started;
}

static bool read_to_end(int descriptor, file_content *content)
{
    enum {
        STEP = 65536
    };
    for (;;) {
        unsigned char *grown = realloc(content->bytes, content->size + STEP + 1);
        if (!grown)
            return false;
        content->bytes = grown;
        ssize_t count = read(descriptor, grown + content->size, STEP);
        content->size += count > 0 ? (size_t)count : 0;
        grown[content->size] = '\0';
        if (count == 0 || (count < 0 && errno != EINTR))
            return count == 0;
    }
}

int process_run(const char *const *arguments, file_content *output)
{
    int ends[2] = {-1, -1};
    if (output)
        *output = (file_content){0};
    if (output && pipe(ends) != 0)
        return PROCESS_NOT_STARTED;
    pid_t child;
    bool started = spawn(arguments, ends[1], &child);
    bool is_whole = true;
    if (output) {
        close(ends[1]);
        is_whole = read_to_end(ends[0], output);
        close(ends[0]);
    }
    int status = 0;
    while (started && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (!started || !is_whole)
        return PROCESS_NOT_STARTED;
    return WIFEXITED(status) ? WEXITSTATUS(status) : KILLED;
}

int process_edit(const char *path)
{
    /* The setting is a command, such as "code --wait". The path is an argument, never code.
     * The fallback needs a terminal, and would wait for ever without one. */
    static const char script[] =
        "e=${VISUAL:-${EDITOR:-$([ -t 0 ] && (command -v editor || command -v nano || echo vi))}}; "
        "[ -n \"$e\" ] || exit 127; "
        "case $1 in -*) set -- \"./$1\";; esac; "
        "if [ -f \"$e\" ] && [ -x \"$e\" ]; then exec \"$e\" \"$1\"; fi; eval \"$e\" '\"$1\"'";
    void (*before)(int) = signal(SIGINT, SIG_IGN);
    int status = process_run((const char *[]){"/bin/sh", "-c", script, "sh", path, NULL}, NULL);
    signal(SIGINT, before);
    return status == SHELL_FOUND_NOTHING ? PROCESS_NOT_STARTED : status;
}

char *process_own_path(void)
{
    return realpath("/proc/self/exe", NULL);
}
