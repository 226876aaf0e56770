/* Looking at files and folders, and reading them. */
#include "platform/handles_win32.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_STREAM_CAPACITY = 64 * 1024,
    LARGEST_READ = 16 * 1024 * 1024
};

const char *file_system_error_text(file_error error)
{
    static char text[1024];
    if (error == ERROR_SHARING_VIOLATION || error == ERROR_LOCK_VIOLATION ||
        error == ERROR_USER_MAPPED_FILE)
        return "another program has it locked; close Outlook, wait until OUTLOOK.EXE has left the "
               "Task Manager, and try again";
    wchar_t wide[256];
    DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL,
                                  (DWORD)error, 0, wide, ARRAYSIZE(wide), NULL);
    while (length && wcschr(L"\r\n. ", wide[length - 1]))
        wide[--length] = L'\0';
    if (!length || !WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, sizeof text, NULL, NULL))
        snprintf(text, sizeof text, "Windows error %d", error);
    return text;
}

file_error handle_open(const char *path, DWORD access, HANDLE *handle)
{
    wchar_t *wide = wide_path(path);
    if (!wide)
        return FILE_NO_MEMORY;
    *handle =
        CreateFileW(wide, access, SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    file_error error = *handle == INVALID_HANDLE_VALUE ? last_error() : FILE_OK;
    free(wide);
    return error;
}

static file_kind kind_of_handle(HANDLE handle, BY_HANDLE_FILE_INFORMATION *facts)
{
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, facts))
        return FILE_KIND_SPECIAL;
    return facts->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_KIND_FOLDER
                                                              : FILE_KIND_REGULAR;
}

/* The file is opened without access rights, which works even when it is locked. */
static file_kind look_at(const char *path, BY_HANDLE_FILE_INFORMATION *facts)
{
    HANDLE handle;
    if (!path)
        return kind_of_handle(GetStdHandle(STD_INPUT_HANDLE), facts);
    if (handle_open(path, 0, &handle))
        return FILE_KIND_MISSING;
    file_kind kind = kind_of_handle(handle, facts);
    CloseHandle(handle);
    return kind;
}

file_kind file_kind_of(const char *path)
{
    BY_HANDLE_FILE_INFORMATION facts;
    return look_at(path, &facts);
}

/* OneDrive's files are reparse points too, so only one that refers to another name counts as a
 * link. */
bool file_is_link(const char *path)
{
    wchar_t *wide = wide_path(path);
    WIN32_FIND_DATAW found;
    HANDLE search = wide ? FindFirstFileW(wide, &found) : INVALID_HANDLE_VALUE;
    free(wide);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    FindClose(search);
    return found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
           IsReparseTagNameSurrogate(found.dwReserved0);
}

bool file_is_terminal(const char *path)
{
    return _stricmp(path, "CON") == 0 || _stricmp(path, "CONOUT$") == 0;
}

bool file_is_same(const char *path, const char *other)
{
    BY_HANDLE_FILE_INFORMATION a;
    BY_HANDLE_FILE_INFORMATION b;
    return look_at(path, &a) == FILE_KIND_REGULAR && look_at(other, &b) == FILE_KIND_REGULAR &&
           a.dwVolumeSerialNumber == b.dwVolumeSerialNumber &&
           a.nFileIndexHigh == b.nFileIndexHigh && a.nFileIndexLow == b.nFileIndexLow;
}

static unsigned long long size_of(const BY_HANDLE_FILE_INFORMATION *facts)
{
    return (unsigned long long)facts->nFileSizeHigh << 32 | facts->nFileSizeLow;
}

file_error handle_read_all(HANDLE handle, size_t limit, file_content *content)
{
    BY_HANDLE_FILE_INFORMATION facts;
    file_kind kind = kind_of_handle(handle, &facts);
    if (kind == FILE_KIND_FOLDER)
        return FILE_IS_FOLDER;
    if (kind == FILE_KIND_REGULAR && size_of(&facts) > limit)
        return FILE_TOO_LARGE;
    size_t wanted = kind == FILE_KIND_REGULAR ? (size_t)size_of(&facts) + 1 : FIRST_STREAM_CAPACITY;
    for (size_t capacity = 0; content->size <= limit;) {
        if (content->size == capacity) {
            unsigned char *larger = realloc(content->bytes, wanted);
            if (!larger)
                return FILE_NO_MEMORY;
            content->bytes = larger;
            capacity = wanted;
            wanted = capacity < limit / 2 ? capacity * 2 : limit + 1;
        }
        size_t room = capacity - content->size;
        DWORD count = 0;
        if (!ReadFile(handle, content->bytes + content->size,
                      room < LARGEST_READ ? (DWORD)room : LARGEST_READ, &count, NULL) &&
            GetLastError() != ERROR_BROKEN_PIPE && GetLastError() != ERROR_HANDLE_EOF)
            return last_error();
        if (count == 0) {
            content->bytes[content->size] = '\0';
            return FILE_OK;
        }
        content->size += count;
    }
    return FILE_TOO_LARGE;
}

file_error file_read(const char *path, size_t limit, file_content *content)
{
    *content = (file_content){0};
    HANDLE handle = GetStdHandle(STD_INPUT_HANDLE);
    file_error error = path ? handle_open(path, GENERIC_READ, &handle) : FILE_OK;
    if (error)
        return error;
    error = handle_read_all(handle, limit, content);
    if (path)
        CloseHandle(handle);
    if (error) {
        free(content->bytes);
        *content = (file_content){0};
    }
    return error;
}

file_error file_open(const char *path, open_file **file, unsigned long long *size)
{
    HANDLE handle;
    BY_HANDLE_FILE_INFORMATION facts;
    file_error error = handle_open(path, GENERIC_READ, &handle);
    if (error)
        return error;
    file_kind kind = kind_of_handle(handle, &facts);
    if (kind != FILE_KIND_REGULAR) {
        CloseHandle(handle);
        return kind == FILE_KIND_FOLDER ? FILE_IS_FOLDER : FILE_IS_STREAM;
    }
    *file = handle;
    *size = size_of(&facts);
    return FILE_OK;
}

file_error file_read_at(open_file *file, unsigned long long offset, void *bytes, size_t size)
{
    for (DWORD count; size > 0; size -= count, offset += count, bytes = (char *)bytes + count) {
        OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
        if (!ReadFile(file, bytes, size < LARGEST_READ ? (DWORD)size : LARGEST_READ, &count,
                      &place))
            return GetLastError() == ERROR_HANDLE_EOF ? FILE_ENDS_EARLY : last_error();
        if (count == 0)
            return FILE_ENDS_EARLY;
    }
    return FILE_OK;
}

void file_close(open_file *file)
{
    CloseHandle(file);
}

struct folder_reader {
    HANDLE search;
    WIN32_FIND_DATAW found;
    bool has_found;
    path_list start; /* of each path */
};

void folder_close(folder_reader *reader)
{
    if (reader->search != INVALID_HANDLE_VALUE)
        FindClose(reader->search);
    path_list_free(&reader->start);
    free(reader);
}

/* Finds the matches of `folder` + `separator` + `pattern`. */
static file_error search_open(const char *folder, size_t folder_size, const char *separator,
                              const char *pattern, folder_reader **opened)
{
    folder_reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return FILE_NO_MEMORY;
    reader->search = INVALID_HANDLE_VALUE;
    path_list query = {0};
    file_error error = path_list_add(&reader->start, folder, folder_size, separator);
    if (!error)
        error =
            path_list_add(&query, reader->start.paths[0], strlen(reader->start.paths[0]), pattern);
    wchar_t *wide = error ? NULL : wide_path(query.paths[0]);
    path_list_free(&query);
    if (wide)
        reader->search = FindFirstFileW(wide, &reader->found);
    reader->has_found = reader->search != INVALID_HANDLE_VALUE;
    error = reader->has_found ? FILE_OK : wide ? last_error() : FILE_NO_MEMORY;
    free(wide);
    if (error && error != ERROR_FILE_NOT_FOUND) {
        folder_close(reader);
        return error;
    }
    *opened = reader;
    return FILE_OK;
}

file_error folder_open(const char *folder, folder_reader **reader)
{
    size_t size = strlen(folder);
    return search_open(folder, size, size && !strchr("\\/:", folder[size - 1]) ? "\\" : "", "*",
                       reader);
}

file_error folder_read(folder_reader *reader, size_t most, path_list *list)
{
    *list = (path_list){0};
    const char *start = reader->start.paths[0];
    file_error error = FILE_OK;
    while (!error && reader->has_found && list->count < most) {
        char *name = utf8_from_wide(reader->found.cFileName);
        if (!name)
            error = FILE_NO_MEMORY;
        else if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            error = path_list_add(list, start, strlen(start), name);
        free(name);
        reader->has_found = FindNextFileW(reader->search, &reader->found);
    }
    return path_list_finish(list, error);
}

/* Lists each match of `folder` + `pattern`, as `folder` and its name. */
static file_error find(const char *folder, size_t folder_size, const char *pattern, path_list *list)
{
    folder_reader *reader = NULL;
    file_error error = search_open(folder, folder_size, "", pattern, &reader);
    if (error)
        return error;
    error = folder_read(reader, SIZE_MAX, list);
    folder_close(reader);
    return error;
}

/* Expands the first part of the path that has a wildcard, and then the rest for each match. */
static file_error expand(const char *pattern, path_list *list)
{
    const char *wildcard =
        strpbrk(strncmp(pattern, "\\\\?\\", 4) == 0 ? pattern + 4 : pattern, "*?");
    if (!wildcard)
        return file_kind_of(pattern) == FILE_KIND_MISSING ? FILE_OK
                                                          : path_list_add(list, "", 0, pattern);
    const char *part = wildcard;
    while (part > pattern && !strchr("\\/:", part[-1]))
        part--;
    const char *rest = wildcard + strcspn(wildcard, "\\/");
    path_list name = {0};
    path_list matches = {0};
    path_list longer = {0};
    file_error error = path_list_add(&name, part, (size_t)(rest - part), "");
    /* A folder that is not there has no matches, and the pattern is then reported as missing. */
    if (!error &&
        find(pattern, (size_t)(part - pattern), name.paths[0], &matches) == FILE_NO_MEMORY)
        error = FILE_NO_MEMORY;
    for (size_t i = 0; !error && i < matches.count; i++) {
        error =
            path_list_add(*rest ? &longer : list, matches.paths[i], strlen(matches.paths[i]), rest);
        if (!error && *rest)
            error = expand(longer.paths[i], list);
    }
    path_list_free(&name);
    path_list_free(&matches);
    path_list_free(&longer);
    return error;
}

file_error file_expand_wildcards(const char *pattern, path_list *list)
{
    *list = (path_list){0};
    return path_list_finish(list, strpbrk(pattern, "*?") ? expand(pattern, list) : FILE_OK);
}
