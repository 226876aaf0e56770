#include "cli/output.h"

#include "base/terminal.h"
#include "cli/escape.h"
#include "cli/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define BACKUP_ENDING ".bak"

bool output_flush(void)
{
    static bool has_failed;
    if (!has_failed && (fflush(stdout) != 0 || ferror(stdout))) {
        has_failed = true;
        /* A reader such as `head` has left on purpose, and needs no telling. */
        if (errno != EPIPE)
            report_error(NULL, "cannot write to standard output: %s", strerror(errno));
    }
    return !has_failed;
}

bool output_check(const char *path, file_error error)
{
    if (error)
        report_error(path, "cannot write: %s", file_error_text(error));
    return !error;
}

static bool is_binary(const oltext_result *result)
{
    return oltext_result_syntax(result) == OLTEXT_SYNTAX_BINARY;
}

static bool write_to_terminal(const char *path, const oltext_result *result)
{
    if (is_binary(result)) {
        report_error(NULL, "binary output would garble the terminal; name a file with -o");
        return false;
    }
    FILE *terminal = path ? fopen(path, "w") : stdout;
    if (!terminal) {
        report_error(path, "cannot write: %s", strerror(errno));
        return false;
    }
    size_t size = 0;
    const char *text = oltext_result_output(result, &size);
    print_escaped_lines(terminal, text, size);
    if (!path)
        return output_flush();
    if (fclose(terminal) == 0)
        return true;
    report_error(path, "cannot write: %s", strerror(errno));
    return false;
}

/* Text that becomes binary counts too, as its comments would be lost for good. */
static bool needs_backup(const char *path, const oltext_result *result, const input_file *source)
{
    const oltext_summary *summary = oltext_result_summary(result);
    bool was_binary = !summary || summary->syntax == OLTEXT_SYNTAX_BINARY;
    return source && (was_binary || is_binary(result)) && file_is_same(source->path, path);
}

bool output_backup(const char *path, const input_file *source)
{
    /* An older backup is not given up for a write that is bound to fail. */
    if (!output_check(path, file_check_writable(path)))
        return false;
    size_t size = strlen(path) + sizeof BACKUP_ENDING;
    char *backup = malloc(size);
    if (!backup)
        return output_check(path, FILE_NO_MEMORY);
    snprintf(backup, size, "%s" BACKUP_ENDING, path);
    bool is_kept =
        output_check(backup, file_write(backup, source->input.data, source->input.size, path));
    if (is_kept)
        report_note(path, "the original is kept as %s", backup);
    free(backup);
    return is_kept;
}

bool output_write(const char *path, const oltext_result *result, const input_file *source)
{
    report_progress_end();
    if (path && is_standard_stream(path))
        path = NULL;
    if (path ? file_is_terminal(path) : terminal_is_attached(stdout))
        return write_to_terminal(path, result);

    size_t size = 0;
    const void *bytes = oltext_result_output(result, &size);
    if (!path) {
        fwrite(bytes, 1, size, stdout);
        return output_flush();
    }
    if (needs_backup(path, result, source) && !output_backup(path, source))
        return false;
    return output_check(path, file_write(path, bytes, size, path));
}
