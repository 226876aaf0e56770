#include "cli/buffer.h"
#include "cli/escape.h"
#include "cli/library_options.h"
#include "cli/mailbox_file.h"
#include "cli/output.h"

#include <stdlib.h>
#include <string.h>

static bool holds(const char *path, const oltext_file *piece)
{
    file_content content;
    if (file_kind_of(path) != FILE_KIND_REGULAR || file_read(path, piece->size, &content))
        return false;
    bool same = content.size == piece->size && memcmp(content.bytes, piece->data, piece->size) == 0;
    free(content.bytes);
    return same;
}

/* A link counts as taken even when it leads nowhere: writing would follow it out of the folder. */
static bool place(const char *path, const oltext_file *piece, bool write)
{
    if (file_kind_of(path) == FILE_KIND_MISSING && !file_is_link(path))
        return !write || output_check(path, file_write(path, piece->data, piece->size, path));
    if (holds(path, piece))
        return true;
    report_error(path, "exists with other content; move it away, or extract into a new folder");
    return false;
}

static bool place_all(const char *folder, const oltext_result *result, bool write)
{
    bool placed = true;
    for (size_t i = 0; oltext_result_file(result, i) && (placed || !write); i++) {
        const oltext_file *piece = oltext_result_file(result, i);
        buffer path = {0};
        buffer_printf(&path, "%s/%s", folder, piece->name);
        placed = buffer_is_whole(&path) && place(path.text, piece, write) && placed;
        free(path.text);
    }
    return placed;
}

static bool deliver(const char *folder, const oltext_result *result)
{
    if (!output_check(folder, folder_create(folder)) || !place_all(folder, result, false) ||
        !place_all(folder, result, true))
        return false;
    size_t size = 0;
    const char *report = oltext_result_output(result, &size);
    print_escaped_lines(stdout, report, size);
    return true;
}

oltext_status run_extract(const invocation *invocation)
{
    oltext_options options;
    if (!library_options_read(invocation, &options))
        return OLTEXT_ERROR;
    const char *path = invocation->operands[0];
    const char *folder = invocation_value(invocation, OPTION_OUTPUT);
    if (!folder || !*folder || is_standard_stream(folder)) {
        report_error(NULL, "extract writes several files; name a folder for them with -o DIR");
        return OLTEXT_ERROR;
    }
    mailbox_file source;
    file_error error = is_standard_stream(path) ? FILE_IS_STREAM : mailbox_file_open(&source, path);
    if (error) {
        report_error(path, "cannot read: %s", file_error_text(error));
        return OLTEXT_ERROR;
    }
    source.mailbox.store_path = invocation_value(invocation, OPTION_STORE_PATH);
    oltext_result *result = oltext_extract(&source.mailbox, &options);
    mailbox_file_close(&source);
    report_progress_end();
    oltext_status status = report_result(result);
    if (status != OLTEXT_ERROR && !deliver(folder, result))
        status = OLTEXT_ERROR;
    oltext_result_free(result);
    return status;
}
