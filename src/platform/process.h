/* Arguments, environment variables and child processes. The library does not use these. Text is
 * UTF-8, and each platform has its own process_*.c. */
#ifndef OLTEXT_PLATFORM_PROCESS_H
#define OLTEXT_PLATFORM_PROCESS_H

#include "platform/files.h"

enum {
    PROCESS_NOT_STARTED = -1
};

/* Makes main's arguments UTF-8. False when memory runs out. */
bool process_arguments(int *count, char ***arguments);

/* An environment variable, for the caller to free; NULL when it is unset or empty. */
char *process_setting(const char *name);

/* Runs a program from PATH, with no shell between, and returns its exit code. `arguments` ends with
 * NULL. Unless `output` is NULL it gets the standard output, terminated, for the caller to free. */
int process_run(const char *const *arguments, file_content *output);

/* Runs the user's editor on the file and waits for it. */
int process_edit(const char *path);

/* This program's full path, with forward slashes, for the caller to free; or NULL. */
char *process_own_path(void);

#endif
