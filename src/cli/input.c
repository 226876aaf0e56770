#include "cli/input.h"

#include "cli/report.h"

#include <stdlib.h>
#include <string.h>

bool is_standard_stream(const char *operand)
{
    return strcmp(operand, "-") == 0;
}

file_error input_read(input_file *file, const char *operand)
{
    file->path = is_standard_stream(operand) ? NULL : operand;
    if (!file->path)
        report_progress_end(); /* somebody may be typing */
    file_error error = file_read(file->path, OLTEXT_MAX_INPUT, &file->content);
    file->input = (oltext_input){.data = file->content.bytes,
                                 .size = file->content.size,
                                 .name = file->path ? file->path : "<stdin>"};
    return error;
}

bool input_is_mailbox(const char *path)
{
    open_file *file = NULL;
    unsigned long long size = 0;
    if (!path || file_kind_of(path) != FILE_KIND_REGULAR ||
        file_open(path, &file, &size) != FILE_OK)
        return false;
    char start[4];
    bool has_signature = file_read_at(file, 0, start, sizeof start) == FILE_OK &&
                         memcmp(start, "!BDN", sizeof start) == 0;
    file_close(file);
    return has_signature;
}

void input_report_error(const input_file *file, file_error error)
{
    /* Most mailboxes are over the size limit, so they never reach the library, which would
     * recognise them. */
    if (error == FILE_TOO_LARGE && input_is_mailbox(file->path))
        report_error(file->input.name, "this is a whole mailbox (.pst or .ost); `oltext extract "
                                       "FILE -o DIR` writes out its settings");
    else if (error == FILE_TOO_LARGE)
        report_error(file->input.name,
                     "larger than the limit of %zu MB; check that this is the right file",
                     OLTEXT_MAX_INPUT >> 20);
    else
        report_error(file->input.name, "cannot read: %s", file_error_text(error));
}

void input_free(input_file *file)
{
    free(file->content.bytes);
}
