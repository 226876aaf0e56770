#include "cli/output.h"

#include "cli/escape.h"
#include "cli/file_name.h"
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

static bool write_to_terminal(const char *path, const replacement *output)
{
    if (output->kind == CONTENT_BINARY) {
        report_error(NULL, "binary output would garble the terminal; name a file with -o");
        return false;
    }
    FILE *terminal = path ? fopen(path, "w") : stdout;
    if (!terminal) {
        report_error(path, "cannot write: %s", strerror(errno));
        return false;
    }
    print_escaped_lines(terminal, output->content.data, output->content.size);
    if (!path)
        return output_flush();
    if (fclose(terminal) == 0)
        return true;
    report_error(path, "cannot write: %s", strerror(errno));
    return false;
}

bool output_replace(const replacement *next, const input_file *source)
{
    const oltext_input *content = &next->content;
    const char *path = content->name;
    backup_state backup = backup_start(next, source);
    bool is_replaced = backup != BACKUP_FAILED &&
                       output_check(path, file_write(path, content->data, content->size, path));
    backup_finish(path, backup, is_replaced);
    return is_replaced;
}

bool output_deliver(const replacement *output, const input_file *source)
{
    report_progress_end();
    const oltext_input *content = &output->content;
    const char *path = content->name && !is_standard_stream(content->name) ? content->name : NULL;
    if (path ? file_is_terminal(path) : terminal_is_attached(stdout))
        return write_to_terminal(path, output);
    if (!path) {
        fwrite(content->data, 1, content->size, stdout);
        return output_flush();
    }
    if (!output_replace(output, source))
        return false;
    warn_of_misleading_name(output);
    return true;
}

replacement output_of(const char *path, const oltext_result *result)
{
    bool is_binary = oltext_result_syntax(result) == OLTEXT_SYNTAX_BINARY;
    replacement output = {.content.name = path, .kind = is_binary ? CONTENT_BINARY : CONTENT_TEXT};
    output.content.data = oltext_result_output(result, &output.content.size);
    return output;
}

bool output_write(const char *path, const oltext_result *result, const input_file *source)
{
    replacement output = output_of(path, result);
    return output_deliver(&output, source);
}

/* JSON is printed as it is, since it has its own escapes for control characters. */
void output_print_report(const oltext_result *result)
{
    size_t size = 0;
    const char *text = oltext_result_output(result, &size);
    if (oltext_result_syntax(result) == OLTEXT_SYNTAX_JSON)
        fwrite(text, 1, size, stdout);
    else
        print_escaped_lines(stdout, text, size);
}
