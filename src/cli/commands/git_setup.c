#include "cli/buffer.h"
#include "cli/escape.h"
#include "cli/git_attributes.h"
#include "cli/table.h"
#include "platform/process.h"

#include <stdlib.h>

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

oltext_status run_git_setup(const invocation *invocation)
{
    (void)invocation;
    char *top = repository_top();
    if (!top)
        return OLTEXT_ERROR;
    char *own_path = process_own_path();
    const char *program = own_path ? own_path : "oltext";
    bool done = configure("diff.oltext.textconv", program, "decode --git --", false) &&
                configure("merge.oltext.name", NULL, "Outlook's settings, item by item", false) &&
                configure("merge.oltext.driver", program, "merge --git %O %A %B -o %A", true) &&
                configure("merge.oltext.recursive", NULL, "binary", false);
    oltext_status status = done ? git_attributes_update(top) : OLTEXT_ERROR;
    if (status == OLTEXT_OK) {
        fputs("git diff, log -p and merge now understand Outlook's files in ", stdout);
        print_escaped(stdout, top);
        puts(".\nCommit .gitattributes, and run `oltext git-setup` once in every other clone.");
    }
    free(own_path);
    free(top);
    return status;
}
