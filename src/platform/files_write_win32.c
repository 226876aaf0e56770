/* Replacing a file so that, whatever happens, it is either the old one or the new one. */
#include "platform/handles_win32.h"

#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

enum {
    LONGEST_PATH = 32768,
    LARGEST_WRITE = 16 * 1024 * 1024,
    MOST_TRIES = 20,
    PAUSE_MILLISECONDS = 50
};

/* These are static so that the handler of Ctrl+C can reach them. */
static wchar_t temporary_path[LONGEST_PATH + MAX_PATH];
static volatile LONG temporary_exists;

static BOOL WINAPI remove_temporary(DWORD event)
{
    (void)event;
    if (temporary_exists)
        DeleteFileW(temporary_path);
    return FALSE;
}

static file_error write_all(HANDLE handle, const unsigned char *bytes, size_t size)
{
    for (DWORD count; size > 0; bytes += count, size -= count)
        if (!WriteFile(handle, bytes, size < LARGEST_WRITE ? (DWORD)size : LARGEST_WRITE, &count,
                       NULL))
            return last_error();
    return FILE_OK;
}

static file_error close_after(HANDLE handle, file_error error)
{
    return !CloseHandle(handle) && !error ? last_error() : error;
}

/* Returns the security descriptor of `model`, for the caller to free. Returns NULL when there is
 * none to copy, and the new file then inherits its folder's permissions. */
static void *permissions_of(const char *model)
{
    wchar_t *wide = wide_path(model);
    DWORD size = 0;
    if (wide)
        GetFileSecurityW(wide, DACL_SECURITY_INFORMATION, NULL, 0, &size);
    void *descriptor = size ? malloc(size) : NULL;
    if (descriptor && !GetFileSecurityW(wide, DACL_SECURITY_INFORMATION, descriptor, size, &size)) {
        free(descriptor);
        descriptor = NULL;
    }
    free(wide);
    return descriptor;
}

static file_error create_temporary(const wchar_t *target, const char *model, HANDLE *handle)
{
    const wchar_t *slash = wcsrchr(target, L'\\');
    size_t folder_length = slash ? (size_t)(slash - target) + 1 : 0;
    if (folder_length >= LONGEST_PATH)
        return ERROR_FILENAME_EXCED_RANGE;
    SECURITY_ATTRIBUTES security = {sizeof security, permissions_of(model), FALSE};
    wmemcpy(temporary_path, target, folder_length);
    file_error error = ERROR_FILE_EXISTS;
    for (int i = 0; error == ERROR_FILE_EXISTS && i < MOST_TRIES; i++) {
        swprintf(temporary_path + folder_length, MAX_PATH, L".oltext-%lu-%d", GetCurrentProcessId(),
                 i);
        *handle = CreateFileW(temporary_path, GENERIC_WRITE, FILE_SHARE_DELETE, &security,
                              CREATE_NEW, FILE_ATTRIBUTE_NORMAL, NULL);
        error = *handle == INVALID_HANDLE_VALUE ? last_error() : FILE_OK;
    }
    free(security.lpSecurityDescriptor);
    temporary_exists = !error;
    return error;
}

/* A virus scanner or the indexer often has a new file open for a moment. */
static file_error move_into_place(const wchar_t *target)
{
    for (int i = 1;
         !MoveFileExW(temporary_path, target, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
         i++) {
        file_error error = last_error();
        if (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)
            return error;
        if (i == MOST_TRIES)
            return ERROR_SHARING_VIOLATION;
        Sleep(PAUSE_MILLISECONDS);
    }
    return FILE_OK;
}

static wchar_t *follow_links(const char *path)
{
    HANDLE handle;
    if (!file_is_link(path) || handle_open(path, 0, &handle))
        return wide_path(path);
    wchar_t *target = calloc(LONGEST_PATH, sizeof *target);
    if (target)
        GetFinalPathNameByHandleW(handle, target, LONGEST_PATH, 0);
    CloseHandle(handle);
    return target;
}

static file_error replace(const char *path, const void *bytes, size_t size, const char *model)
{
    wchar_t *target = follow_links(path);
    HANDLE handle = INVALID_HANDLE_VALUE;
    SetConsoleCtrlHandler(remove_temporary, TRUE);
    file_error error = target ? create_temporary(target, model, &handle) : FILE_NO_MEMORY;
    if (!error) {
        error = write_all(handle, bytes, size);
        if (!error && !FlushFileBuffers(handle))
            error = last_error();
        error = close_after(handle, error);
        if (!error)
            error = move_into_place(target);
        if (error)
            DeleteFileW(temporary_path);
    }
    temporary_exists = false;
    SetConsoleCtrlHandler(remove_temporary, FALSE);
    free(target);
    return error;
}

bool file_is_standard_output(const char *path)
{
    (void)path;
    return false;
}

file_error file_check_writable(const char *path)
{
    file_kind kind = file_kind_of(path);
    if (kind != FILE_KIND_REGULAR)
        return kind == FILE_KIND_FOLDER ? FILE_IS_FOLDER : FILE_OK;
    HANDLE handle;
    file_error error = handle_open(path, GENERIC_WRITE | DELETE, &handle);
    if (!error)
        CloseHandle(handle);
    wchar_t *wide = wide_path(path);
    DWORD attributes = wide ? GetFileAttributesW(wide) : 0;
    free(wide);
    return error == ERROR_ACCESS_DENIED || attributes & FILE_ATTRIBUTE_READONLY ? FILE_READ_ONLY
                                                                                : error;
}

file_error file_write(const char *path, const void *bytes, size_t size, const char *model)
{
    file_error error = file_check_writable(path);
    if (error)
        return error;
    if (file_kind_of(path) != FILE_KIND_SPECIAL)
        return replace(path, bytes, size, model);
    HANDLE handle;
    error = handle_open(path, GENERIC_WRITE, &handle);
    return error ? error : close_after(handle, write_all(handle, bytes, size));
}

void file_remove(const char *path)
{
    wchar_t *wide = wide_path(path);
    if (wide)
        DeleteFileW(wide);
    free(wide);
}

file_error folder_create(const char *path)
{
    wchar_t *wide = wide_path(path);
    if (!wide)
        return FILE_NO_MEMORY;
    /* If one of these fails, so does the last step, which tells why. */
    for (wchar_t *slash = wcschr(wide, L'\\'); slash; slash = wcschr(slash + 1, L'\\')) {
        *slash = L'\0';
        CreateDirectoryW(wide, NULL);
        *slash = L'\\';
    }
    file_error error = CreateDirectoryW(wide, NULL) ? FILE_OK : last_error();
    free(wide);
    file_kind kind = file_kind_of(path);
    return kind == FILE_KIND_FOLDER    ? FILE_OK
           : kind == FILE_KIND_MISSING ? error
                                       : FILE_IS_NO_FOLDER;
}
