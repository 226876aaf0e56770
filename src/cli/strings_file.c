#include "cli/strings_file.h"

#include "cli/file_name.h"
#include "cli/output.h"
#include "cli/report.h"

#include <stdio.h>
#include <stdlib.h>

static bool refuse_shared_path(const char *path)
{
    report_error(path, "--strings needs a file of its own, apart from the input and the output");
    return false;
}

static bool is_output(const invocation *invocation, const char *path)
{
    const char *output = invocation_value(invocation, OPTION_OUTPUT);
    return output && !is_standard_stream(output) && file_is_same(path, output);
}

bool strings_read(const invocation *invocation, input_file *file)
{
    const char *path = invocation_value(invocation, OPTION_STRINGS);
    bool is_piped = is_standard_stream(path);
    if ((is_piped && is_standard_stream(invocation->operands[0])) ||
        is_output(invocation, is_piped ? NULL : path))
        return refuse_shared_path(path);
    file_error error = input_read(file, path);
    if (error)
        input_report_error(file, error);
    return !error;
}

static bool put_back(const char *path, file_kind kind, const file_content *before)
{
    bool is_undone = true;
    if (kind == FILE_KIND_REGULAR)
        is_undone = file_write(path, before->bytes, before->size, path) == FILE_OK;
    else if (kind == FILE_KIND_MISSING)
        is_undone = !file_is_link(path) && remove(path) == 0;
    if (!is_undone)
        report_error(path, "this holds the new strings, though the view was not written; encode "
                           "again before you use it");
    return is_undone;
}

bool strings_write_with_output(const invocation *invocation, const oltext_file *strings,
                               const oltext_result *result, const input_file *source)
{
    const char *path = invocation_value(invocation, OPTION_STRINGS);
    if (is_standard_stream(path) || file_is_terminal(path) || file_is_same(source->path, path) ||
        is_output(invocation, path))
        return refuse_shared_path(path);
    replacement next = {{strings->data, strings->size, path}, CONTENT_STRINGS};
    backup_state backup = backup_start(&next, NULL);
    if (backup == BACKUP_FAILED)
        return false;

    /* The strings go first, since what has gone to standard output cannot be taken back. */
    file_kind kind = file_kind_of(path);
    file_content before = {0};
    file_error error =
        kind == FILE_KIND_REGULAR ? file_read(path, OLTEXT_MAX_INPUT, &before) : FILE_OK;
    if (!error)
        error = file_write(path, strings->data, strings->size, path);
    bool is_written = false;
    if (error)
        report_error(path, "cannot write: %s", file_error_text(error));
    else if (is_output(invocation, path)) /* a new file can be compared only once it exists */
        refuse_shared_path(path);
    else
        is_written = output_write(invocation_value(invocation, OPTION_OUTPUT), result, source);
    bool is_replaced = !error && (is_written || !put_back(path, kind, &before));
    backup_finish(path, backup, is_replaced);
    if (is_written)
        warn_of_misleading_name(&next);
    free(before.bytes);
    return is_written;
}
