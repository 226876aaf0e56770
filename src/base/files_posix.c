/* Looking at files and folders, and reading them. */
#define _XOPEN_SOURCE 700

#include "base/files.h"
#include "base/pages.h"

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
    FIRST_STREAM_CAPACITY = 64 * 1024,
    FIRST_LIST_CAPACITY = 64
};

const char *file_error_text(file_error error)
{
    switch (error) {
    case FILE_TOO_LARGE:
        return "it is too large";
    case FILE_READ_ONLY:
        return "it is read-only; make it writable, or choose another name";
    case FILE_IS_FOLDER:
        return "it is a folder; name a file";
    case FILE_NO_MEMORY:
        return "out of memory";
    case FILE_IS_STREAM:
        return "it is a pipe or a device; save it as a file first";
    case FILE_ENDS_EARLY:
        return "it became shorter while it was read";
    case FILE_IS_NO_FOLDER:
        return "it is a file; name a folder";
    default:
        return strerror(error);
    }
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

static char *join_path(const char *folder, const char *name)
{
    size_t length = strlen(folder);
    const char *separator = length > 0 && folder[length - 1] == '/' ? "" : "/";
    size_t size = length + strlen(separator) + strlen(name) + 1;
    char *path = malloc(size);
    if (path)
        snprintf(path, size, "%s%s%s", folder, separator, name);
    return path;
}

static file_error collect_paths(DIR *stream, const char *folder, path_list *list)
{
    size_t capacity = 0;
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(stream);
        if (!entry)
            return errno;
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)
            continue;
        if (list->count == capacity) {
            capacity = capacity ? capacity * 2 : FIRST_LIST_CAPACITY;
            char **larger = realloc(list->paths, capacity * sizeof *larger);
            if (!larger)
                return FILE_NO_MEMORY;
            list->paths = larger;
        }
        char *path = join_path(folder, entry->d_name);
        if (!path)
            return FILE_NO_MEMORY;
        list->paths[list->count++] = path;
    }
}

static int compare_paths(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

file_error folder_list(const char *folder, path_list *list)
{
    *list = (path_list){0};
    DIR *stream = opendir(folder);
    if (!stream)
        return errno;
    file_error error = collect_paths(stream, folder, list);
    closedir(stream);
    if (error)
        path_list_free(list);
    else if (list->count > 1)
        qsort(list->paths, list->count, sizeof *list->paths, compare_paths);
    return error;
}

void path_list_free(path_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->paths[i]);
    free(list->paths);
    *list = (path_list){0};
}
