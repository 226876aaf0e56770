/* Looking at files and folders, and reading them. */
#define _XOPEN_SOURCE 700

#include "base/pages.h"
#include "platform/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    FIRST_STREAM_CAPACITY = 64 * 1024
};

const char *file_system_error_text(file_error error)
{
    return strerror(error);
}

file_kind file_kind_of(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return FILE_KIND_MISSING;
    if (S_ISREG(status.st_mode))
        return FILE_KIND_REGULAR;
    return S_ISDIR(status.st_mode) ? FILE_KIND_FOLDER : FILE_KIND_SPECIAL;
}

bool file_is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

bool file_is_terminal(const char *path)
{
    /* Opening a pipe only to look at it would end its reader's input. */
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISCHR(status.st_mode))
        return false;
    int descriptor = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0)
        return false;
    bool is_terminal = isatty(descriptor);
    close(descriptor);
    return is_terminal;
}

static bool stat_regular(const char *path, struct stat *status)
{
    return (path ? stat(path, status) : fstat(STDIN_FILENO, status)) == 0 &&
           S_ISREG(status->st_mode);
}

bool file_is_same(const char *path, const char *other)
{
    struct stat first;
    struct stat second;
    return stat_regular(path, &first) && stat_regular(other, &second) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static file_error read_to_end(int descriptor, size_t limit, file_content *content)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if (S_ISDIR(status.st_mode))
        return FILE_IS_FOLDER;
    bool has_size = S_ISREG(status.st_mode) && status.st_size > 0;
    if (has_size && (uintmax_t)status.st_size > limit)
        return FILE_TOO_LARGE;

    /* The spare byte lets the read that finds the end go ahead without growing the buffer. */
    size_t wanted = has_size ? (size_t)status.st_size + 1 : FIRST_STREAM_CAPACITY;
    size_t capacity = 0;
    while (content->size <= limit) {
        if (content->size == capacity) {
            unsigned char *larger =
                content->bytes ? realloc(content->bytes, wanted) : pages_alloc(wanted);
            if (!larger)
                return FILE_NO_MEMORY;
            content->bytes = larger;
            capacity = wanted;
            wanted = capacity < limit / 2 ? capacity * 2 : limit + 1;
        }
        ssize_t count = read(descriptor, content->bytes + content->size, capacity - content->size);
        if (count == 0)
            return FILE_OK;
        if (count > 0)
            content->size += (size_t)count;
        else if (errno != EINTR)
            return errno;
    }
    return FILE_TOO_LARGE;
}

file_error file_read(const char *path, size_t limit, file_content *content)
{
    *content = (file_content){0};
    int descriptor = path ? open(path, O_RDONLY | O_NOCTTY) : STDIN_FILENO;
    if (descriptor < 0)
        return errno;
    file_error error = read_to_end(descriptor, limit, content);
    if (path)
        close(descriptor);
    if (error) {
        free(content->bytes);
        *content = (file_content){0};
    }
    return error;
}

struct open_file {
    int descriptor;
};

file_error file_open(const char *path, open_file **file, unsigned long long *size)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return errno;
    if (!S_ISREG(status.st_mode))
        return S_ISDIR(status.st_mode) ? FILE_IS_FOLDER : FILE_IS_STREAM;
    int descriptor = open(path, O_RDONLY | O_NOCTTY);
    if (descriptor < 0)
        return errno;
    *file = malloc(sizeof **file);
    if (!*file) {
        close(descriptor);
        return FILE_NO_MEMORY;
    }
    (*file)->descriptor = descriptor;
    *size = (unsigned long long)status.st_size;
    return FILE_OK;
}

file_error file_read_at(open_file *file, unsigned long long offset, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count =
            pread(file->descriptor, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (count > 0)
            done += (size_t)count;
        else if (count == 0)
            return FILE_ENDS_EARLY;
        else if (errno != EINTR)
            return errno;
    }
    return FILE_OK;
}

void file_close(open_file *file)
{
    close(file->descriptor);
    free(file);
}

struct folder_reader {
    DIR *stream;
    path_list start; /* of each path */
};

file_error folder_open(const char *folder, folder_reader **reader)
{
    DIR *stream = opendir(folder);
    if (!stream)
        return errno == ENOMEM ? FILE_NO_MEMORY : errno;
    *reader = calloc(1, sizeof **reader);
    if (!*reader) {
        closedir(stream);
        return FILE_NO_MEMORY;
    }
    (*reader)->stream = stream;
    size_t size = strlen(folder);
    file_error error =
        path_list_add(&(*reader)->start, folder, size, folder[size - 1] == '/' ? "" : "/");
    if (error)
        folder_close(*reader);
    return error;
}

file_error folder_read(folder_reader *reader, size_t most, path_list *list)
{
    *list = (path_list){0};
    const char *start = reader->start.paths[0];
    file_error error = FILE_OK;
    while (!error && list->count < most) {
        errno = 0;
        const struct dirent *entry = readdir(reader->stream);
        if (!entry)
            return path_list_finish(list, errno);
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            error = path_list_add(list, start, strlen(start), entry->d_name);
    }
    return path_list_finish(list, error);
}

void folder_close(folder_reader *reader)
{
    closedir(reader->stream);
    path_list_free(&reader->start);
    free(reader);
}

/* On POSIX the shell has expanded the wildcards already. */
file_error file_expand_wildcards(const char *pattern, path_list *list)
{
    (void)pattern;
    *list = (path_list){0};
    return FILE_OK;
}
