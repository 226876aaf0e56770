#include "cli/buffer.h"
#include "cli/escape.h"
#include "cli/input.h"
#include "cli/table.h"
#include "platform/process.h"

#include <stdlib.h>
#include <string.h>

#define ATTRIBUTES " -text diff=oltext merge=oltext"

/* The pattern *.dat is left out, since other programs' files have that ending too. */
static const char *const patterns[] = {"*.rwz", "*.RWZ", "*.nk2", "*.NK2", "*[Aa]utocomplete*.dat"};

/* Returns the top folder of the work tree, for the caller to free, or NULL after an error. */
static char *repository_top(void)
{
    file_content top;
    int status = process_run((const char *[]){"git", "rev-parse", "--show-toplevel", NULL}, &top);
    if (status == 0 && top.size > 1) {
        top.bytes[top.size - 1] = '\0';
        return (char *)top.bytes;
    }
    free(top.bytes);
    report_error(NULL, "%s",
                 status == PROCESS_NOT_STARTED
                     ? "cannot run git; install it, and put it on PATH"
                     : "this folder is not in a git work tree; change to one, or run `git init`");
    return NULL;
}

/* Quotes `program`, since git runs the command through a shell, on Windows too. With `has_codes`,
 * git first replaces codes such as %A, so each % is doubled. */
static bool configure(const char *key, const char *program, const char *rest, bool has_codes)
{
    buffer value = {0};
    for (const char *c = program; c && *c; c++) {
        buffer_printf(&value, "%s%s%c", c == program ? "'" : "",
                      *c == '\''               ? "'\\'"
                      : *c == '%' && has_codes ? "%"
                                               : "",
                      *c);
    }
    buffer_printf(&value, "%s%s", program ? "' " : "", rest);
    bool done = buffer_is_whole(&value) &&
                process_run((const char *[]){"git", "config", "--local", "--replace-all", key,
                                             value.text, NULL},
                            NULL) == 0;
    if (!done)
        report_error(NULL, "could not set %s in the repository's configuration", key);
    free(value.text);
    return done;
}

static void add_attributes(buffer *file, const char *pattern)
{
    buffer line = {0};
    buffer_printf(&line, "%s" ATTRIBUTES, pattern);
    file->failed |= line.failed;
    bool is_there = false;
    for (const char *at = file->text; !file->failed && !is_there && (at = strstr(at, line.text));
         at++)
        is_there = at == file->text || at[-1] == '\n';
    if (!file->failed && !is_there) {
        const char *end = strstr(file->text, "\r\n") ? "\r\n" : "\n";
        bool is_open = file->size && file->text[file->size - 1] != '\n';
        buffer_printf(file, "%s%s%s", is_open ? end : "", line.text, end);
    }
    free(line.text);
}

static void add_if_ours(buffer *file, const char *top, const char *name)
{
    buffer path = {0};
    buffer_printf(&path, "%s/%s", top, name);
    input_file candidate;
    bool is_wanted = !path.failed && !strstr(name, "utocomplete");
    file_error error = is_wanted ? input_read(&candidate, path.text) : FILE_OK;
    if (is_wanted && !error) {
        if (oltext_is_binary(&candidate.input)) {
            char *pattern = path.text + strlen(top);
            for (char *c = pattern; *c; c++)
                if ((unsigned char)*c <= ' ' || strchr("*[\\\"", *c))
                    *c = '?';
            add_attributes(file, pattern);
        }
        input_free(&candidate);
    }
    file->failed |= path.failed || error == FILE_NO_MEMORY;
    free(path.text);
}

static void add_other_files(buffer *file, const char *top)
{
    file_content names;
    int status =
        process_run((const char *[]){"git", "-C", top, "ls-files", "-z", "--cached", "--others",
                                     "--exclude-standard", "--", "*.dat", "*.bin", NULL},
                    &names);
    /* git has just run, so only lack of resources keeps it from starting. */
    file->failed |= status == PROCESS_NOT_STARTED;
    for (size_t at = 0; status == 0 && at < names.size; at += strlen((char *)names.bytes + at) + 1)
        add_if_ours(file, top, (char *)names.bytes + at);
    free(names.bytes);
}

static bool write_attributes(const char *top, const char *path)
{
    file_content old = {0};
    file_error error =
        file_kind_of(path) == FILE_KIND_MISSING ? FILE_OK : file_read(path, OLTEXT_MAX_INPUT, &old);
    buffer file = {0};
    buffer_add(&file, old.bytes, old.size);
    bool done = !error && buffer_is_whole(&file);
    if (done && strlen(file.text) < file.size) {
        report_error(path, "this is UTF-16, which git cannot read; save it as UTF-8");
        done = false;
    }
    if (done) {
        for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
            add_attributes(&file, patterns[i]);
        add_other_files(&file, top);
        done = buffer_is_whole(&file);
    }
    if (done && file.size != old.size)
        error = file_write(path, file.text, file.size, path);
    if (error)
        report_error(path, "%s", file_error_text(error));
    free(old.bytes);
    free(file.text);
    return done && !error;
}

oltext_status run_git_setup(const invocation *invocation)
{
    (void)invocation;
    char *top = repository_top();
    if (!top)
        return OLTEXT_ERROR;
    char *own_path = process_own_path();
    const char *program = own_path ? own_path : "oltext";
    buffer path = {0};
    buffer_printf(&path, "%s/.gitattributes", top);
    bool done = buffer_is_whole(&path) &&
                configure("diff.oltext.textconv", program, "decode --git --", false) &&
                configure("merge.oltext.name", NULL, "Outlook's settings, item by item", false) &&
                configure("merge.oltext.driver", program, "merge --git %O %A %B -o %A", true) &&
                configure("merge.oltext.recursive", NULL, "binary", false) &&
                write_attributes(top, path.text);
    if (done) {
        fputs("git diff, log -p and merge now understand Outlook's files in ", stdout);
        print_escaped(stdout, top);
        puts(".\nCommit .gitattributes, and run `oltext git-setup` once in every other clone.");
    }
    free(path.text);
    free(own_path);
    free(top);
    return done ? OLTEXT_OK : OLTEXT_ERROR;
}
