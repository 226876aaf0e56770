#include "cli/output.h"

#include "base/span.h"
#include "cli/backup.h"
#include "cli/escape.h"
#include "cli/report.h"
#include "cli/syntaxes.h"
#include "platform/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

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

/* Outlook goes by the name, and cannot import a list of the other version. */
static void warn_of_misleading_name(const char *path, span output)
{
    if (span_starts_with(output, LITERAL("\x0D\xF0\xAD\xBA\x0C")) && path_has_ending(path, ".nk2"))
        report_warning(path, "this list is for Outlook 2010 and later, so it is no .nk2 file; "
                             "`encode --outlook 2007` makes one of its text");
    else if (span_starts_with(output, LITERAL("\x0D\xF0\xAD\xBA\x0A")) &&
             text_find_any_case(path, "Stream_Autocomplete") && path_has_ending(path, ".dat"))
        report_warning(path,
                       "this list is an .nk2 file, whatever its name; `encode --outlook 2010` "
                       "makes a later Outlook's list of its text");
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
    warn_of_misleading_name(path, span_of(bytes, size));
    return true;
}
