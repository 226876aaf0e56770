#include "cli/mailbox_file.h"

#include "cli/report.h"

static bool read_at(void *context, unsigned long long offset, void *bytes, size_t size)
{
    const mailbox_file *opened = context;
    return file_read_at(opened->file, offset, bytes, size) == FILE_OK;
}

static void show_progress(void *context, unsigned long long bytes_read, size_t folders)
{
    (void)context;
    report_progress("mailbox: %llu MB read, %zu folders", bytes_read >> 20, folders);
}

file_error mailbox_file_open(mailbox_file *opened, const char *path)
{
    opened->mailbox = (oltext_mailbox){
        .read = read_at, .progress = show_progress, .context = opened, .name = path};
    return file_open(path, &opened->file, &opened->mailbox.size);
}

void mailbox_file_close(mailbox_file *opened)
{
    file_close(opened->file);
}
