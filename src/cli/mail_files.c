#include "cli/mail_files.h"

#include "base/span.h"
#include "cli/report.h"

#include <stdlib.h>

/* A folder with more entries is gone through in several batches, each in the order of its names. */
enum {
    BATCH_SIZE = 4096
};

typedef struct open_folder {
    struct open_folder *outer;
    const char *path;
    folder_reader *reader;
    path_list batch;
    size_t next;
} open_folder;

bool mail_files_start(mail_files *files, const char *const *operands, int count)
{
    *files = (mail_files){operands, count};
    bool are_there = true;
    for (int i = 0; i < count; i++) {
        if (is_standard_stream(operands[i]) || file_kind_of(operands[i]) != FILE_KIND_MISSING)
            continue;
        input_file missing;
        file_error error = input_read(&missing, operands[i]);
        if (error)
            input_report_error(&missing, error);
        else
            input_free(&missing);
        are_there &= !error;
    }
    return are_there;
}

static void close_current(mail_files *files)
{
    if (files->file)
        file_close(files->file);
    input_free(&files->stream);
    files->file = NULL;
    files->stream = (input_file){0};
}

static void leave_folder(mail_files *files)
{
    open_folder *folder = files->folder;
    files->folder = folder->outer;
    if (folder->reader)
        folder_close(folder->reader);
    path_list_free(&folder->batch);
    free(folder);
}

void mail_files_end(mail_files *files)
{
    close_current(files);
    while (files->folder)
        leave_folder(files);
}

static bool read_at(void *context, unsigned long long offset, void *bytes, size_t size)
{
    const mail_files *files = context;
    if (files->file)
        return file_read_at(files->file, offset, bytes, size) == FILE_OK;
    if (size)
        memcpy(bytes, files->stream.content.bytes + offset, size);
    return true;
}

static const oltext_mail_file *offer(mail_files *files, const char *path, file_error error)
{
    files->ran_out_of_memory |= error == FILE_NO_MEMORY;
    oltext_mail_file *file = &files->current;
    file->content = (oltext_mailbox){file->content.size, read_at, .context = files, .name = path};
    file->was_found = files->folder != NULL;
    file->problem = error ? file_error_text(error) : NULL;
    return file;
}

static const oltext_mail_file *open_mail(mail_files *files, const char *path, file_kind kind)
{
    unsigned long long *size = &files->current.content.size;
    if (kind != FILE_KIND_SPECIAL) {
        file_error error = file_open(path, &files->file, size);
        if (error)
            files->file = NULL;
        return offer(files, path, error);
    }
    file_error error = input_read(&files->stream, path);
    const char *name = files->stream.input.name;
    if (error)
        files->stream = (input_file){0};
    *size = files->stream.content.size;
    return offer(files, name, error);
}

/* Returns NULL unless the folder cannot be opened. */
static const oltext_mail_file *enter_folder(mail_files *files, const char *path)
{
    open_folder *folder = calloc(1, sizeof *folder);
    file_error error = folder ? folder_open(path, &folder->reader) : FILE_NO_MEMORY;
    if (error) {
        free(folder);
        return offer(files, path, error);
    }
    folder->outer = files->folder;
    folder->path = path;
    files->folder = folder;
    return NULL;
}

/* Git's own files are no mail, and those in a Maildir's `tmp` are not whole yet. */
static bool is_left_out(const open_folder *folder, const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/' && name[-1] != '\\')
        name--;
    if (!text_equal(name, "tmp"))
        return text_equal(name, ".git");
    for (size_t i = 0; i < folder->batch.count; i++)
        if (text_equal(folder->batch.paths[i] + (name - path), "cur"))
            return true;
    return false;
}

/* Returns NULL if the step led to no file. */
static const oltext_mail_file *step_in_folder(mail_files *files)
{
    open_folder *folder = files->folder;
    if (folder->next == folder->batch.count) {
        const char *path = folder->path;
        path_list_free(&folder->batch);
        folder->next = 0;
        file_error error = folder_read(folder->reader, BATCH_SIZE, &folder->batch);
        if (!folder->batch.count)
            leave_folder(files);
        return error ? offer(files, path, error) : NULL;
    }
    const char *path = folder->batch.paths[folder->next++];
    file_kind kind = file_kind_of(path);
    /* A link to a folder may lead in a circle, and a pipe may never end. */
    if (kind == FILE_KIND_FOLDER)
        return file_is_link(path) || is_left_out(folder, path) ? NULL : enter_folder(files, path);
    return kind == FILE_KIND_SPECIAL ? NULL : open_mail(files, path, kind);
}

static const oltext_mail_file *take_operand(mail_files *files)
{
    const char *path = *files->operands++;
    files->operands_left--;
    file_kind kind = is_standard_stream(path) ? FILE_KIND_SPECIAL : file_kind_of(path);
    return kind == FILE_KIND_FOLDER ? enter_folder(files, path) : open_mail(files, path, kind);
}

const oltext_mail_file *mail_files_next(void *context)
{
    mail_files *files = context;
    close_current(files);
    const oltext_mail_file *file = NULL;
    while (!file && (files->folder || files->operands_left))
        file = files->folder ? step_in_folder(files) : take_operand(files);
    return files->ran_out_of_memory ? NULL : file;
}
