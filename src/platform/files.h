/* Files and folders, for the program alone: the library opens none. Paths are UTF-8, and each
 * platform has its own files_*.c. */
#ifndef OLTEXT_PLATFORM_FILES_H
#define OLTEXT_PLATFORM_FILES_H

#include <stdbool.h>
#include <stddef.h>

/* One of the values below, or a positive code of the platform's own. */
typedef int file_error;
enum {
    FILE_OK = 0,
    FILE_TOO_LARGE = -1,
    FILE_READ_ONLY = -2,
    FILE_IS_FOLDER = -3,
    FILE_NO_MEMORY = -4,
    FILE_IS_STREAM = -5,
    FILE_ENDS_EARLY = -6,
    FILE_IS_NO_FOLDER = -7
};

typedef enum file_kind {
    FILE_KIND_MISSING, /* or out of reach; opening it tells why */
    FILE_KIND_REGULAR,
    FILE_KIND_FOLDER,
    FILE_KIND_SPECIAL /* a device, a pipe or a socket */
} file_kind;

typedef struct file_content {
    unsigned char *bytes; /* the caller frees it */
    size_t size;
} file_content;

typedef struct path_list {
    char **paths;
    size_t count;
} path_list;

const char *file_error_text(file_error error);
/* The same for a code of the platform's own. Valid until the next call. */
const char *file_system_error_text(file_error error);

/* Follows links. */
file_kind file_kind_of(const char *path);
bool file_is_link(const char *path);
bool file_is_terminal(const char *path);
/* Whether it is a link such as /dev/stdout. file_write then adds to what is there. */
bool file_is_standard_output(const char *path);

/* Whether both lead to one regular file. A NULL path is standard input. */
bool file_is_same(const char *path, const char *other);

/* A NULL path is standard input. A file over `limit` is refused before it is read, and a stream
 * as soon as it passes it. */
file_error file_read(const char *path, size_t limit, file_content *content);

/* A regular file of any size, open for reading only. After an error there is nothing to close. */
typedef struct open_file open_file;
file_error file_open(const char *path, open_file **file, unsigned long long *size);
/* Reads all `size` bytes, or returns an error. */
file_error file_read_at(open_file *file, unsigned long long offset, void *bytes, size_t size);
void file_close(open_file *file);

/* Returns the error with which file_write would refuse the path, without writing. A file that does
 * not exist yet passes. */
file_error file_check_writable(const char *path);

/* Replaces the file whole or not at all, even when interrupted; a link stays a link. The file gets
 * the permissions of `model`, usually `path` itself, if that exists. Devices and pipes cannot be
 * replaced, so they are written to. */
file_error file_write(const char *path, const void *bytes, size_t size, const char *model);

void file_remove(const char *path);

/* Creates the folders above it too. One that exists already is no error. */
file_error folder_create(const char *path);

/* The paths of a folder's entries, each starting with `folder`, in byte order. */
file_error folder_list(const char *folder, path_list *list);
/* The same in batches, for a folder of any size. After an error there is nothing to close. */
typedef struct folder_reader folder_reader;
file_error folder_open(const char *folder, folder_reader **reader);
/* Lists up to `most` further entries, in byte order. The list is empty at the end. */
file_error folder_read(folder_reader *reader, size_t most, path_list *list);
void folder_close(folder_reader *reader);

/* The files that * and ? match, where the shell leaves that to programs; otherwise none. */
file_error file_expand_wildcards(const char *pattern, path_list *list);

/* Adds the first `start_size` bytes of `start`, with `end` behind them. */
file_error path_list_add(path_list *list, const char *start, size_t start_size, const char *end);
/* Sorts the list, or after an error frees it. Returns `error`. */
file_error path_list_finish(path_list *list, file_error error);
void path_list_free(path_list *list);

#endif
