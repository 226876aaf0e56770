#include "cli/output.h"

#include "cli/backup.h"
#include "cli/escape.h"
#include "cli/report.h"
#include "platform/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool output_flush(void)
{
    static bool has_failed;
    if (!has_failed && (fflush(stdout) != 0 || ferror(stdout))) {
        has_failed = true;
        /* EPIPE means that a reader such as `head` has stopped on purpose, so it is not
         * reported. */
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
    if (!backup_before_replacing(path, source, !is_binary(result)) ||
        !output_check(path, file_write(path, bytes, size, path)))
        return false;
    const char *warning = oltext_file_name_warning(&(oltext_input){bytes, size, path});
    if (warning)
        report_warning(path, "%s", warning);
    return true;
}
