/* The part of files.h that is the same on every platform. */
#include "platform/files.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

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
        return file_system_error_text(error);
    }
}

file_error path_list_add(path_list *list, const char *start, size_t start_size, const char *end)
{
    /* The room doubles each time that the count reaches a power of two. */
    if ((list->count & (list->count - 1)) == 0) {
        char **larger =
            (char **)realloc((void *)list->paths, (2 * list->count + 1) * sizeof *larger);
        if (!larger)
            return FILE_NO_MEMORY;
        list->paths = larger;
    }
    size_t end_size = strlen(end) + 1;
    char *path = malloc(start_size + end_size);
    if (!path)
        return FILE_NO_MEMORY;
    memcpy(path, start, start_size);
    memcpy(path + start_size, end, end_size);
    list->paths[list->count++] = path;
    return FILE_OK;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

file_error path_list_finish(path_list *list, file_error error)
{
    if (error)
        path_list_free(list);
    else if (list->count)
        qsort((void *)list->paths, list->count, sizeof *list->paths, compare_paths);
    return error;
}

void path_list_free(path_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->paths[i]);
    free((void *)list->paths);
    *list = (path_list){0};
}

file_error folder_list(const char *folder, path_list *list)
{
    *list = (path_list){0};
    folder_reader *reader = NULL;
    file_error error = folder_open(folder, &reader);
    if (error)
        return error;
    error = folder_read(reader, SIZE_MAX, list);
    folder_close(reader);
    return error;
}
