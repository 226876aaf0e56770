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

void input_report_error(const input_file *file, file_error error)
{
    if (error == FILE_TOO_LARGE)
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
