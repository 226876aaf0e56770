/* Replacing a file so that, whatever happens, it is either the old one or the new one. */
#define _XOPEN_SOURCE 700

#include "platform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40
};

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
#define FATAL_SIGNAL_COUNT (sizeof fatal_signals / sizeof *fatal_signals)

/* These are static so that the signal handler can reach them. */
static char temporary_path[PATH_MAX];
static volatile sig_atomic_t temporary_exists;

static void remove_temporary_and_die(int number)
{
    if (temporary_exists)
        unlink(temporary_path);
    signal(number, SIG_DFL);
    raise(number);
}

static void catch_fatal_signals(sigset_t *caught)
{
    struct sigaction action = {.sa_handler = remove_temporary_and_die};
    sigemptyset(&action.sa_mask);
    sigemptyset(caught);
    for (size_t i = 0; i < FATAL_SIGNAL_COUNT; i++) {
        /* A signal that our parent turned off, as nohup does, stays off. */
        struct sigaction before;
        if (sigaction(fatal_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(fatal_signals[i], &action, NULL);
            sigaddset(caught, fatal_signals[i]);
        }
    }
}

/* Turns `path` into the path of `name` in the same folder. */
static file_error replace_name(char path[PATH_MAX], const char *name)
{
    const char *slash = strrchr(path, '/');
    size_t kept = slash && name[0] != '/' ? (size_t)(slash - path) + 1 : 0;
    size_t size = strlen(name) + 1;
    if (kept + size > PATH_MAX)
        return ENAMETOOLONG;
    memcpy(path + kept, name, size);
    return FILE_OK;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static file_error follow_links(const char *path, char target[PATH_MAX])
{
    target[0] = '\0';
    file_error error = replace_name(target, path);
    for (int links = 0; !error && links < MAX_LINKS; links++) {
        char next[PATH_MAX];
        ssize_t length = readlink(target, next, sizeof next - 1);
        if (length < 0)
            return FILE_OK;
        next[length] = '\0';
        error = replace_name(target, next);
    }
    return error ? error : ELOOP;
}

static file_error write_all(int descriptor, const unsigned char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t count = write(descriptor, bytes, size);
        if (count >= 0) {
            bytes += count;
            size -= (size_t)count;
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return FILE_OK;
}

static file_error close_after(int descriptor, file_error error)
{
    return close(descriptor) != 0 && !error ? errno : error;
}

static file_error create_temporary(const char *target, int *descriptor)
{
    memcpy(temporary_path, target, strlen(target) + 1);
    file_error error = replace_name(temporary_path, ".oltext-XXXXXX");
    if (error)
        return error;

    /* No signal may come between creating the file and noting that it exists. */
    sigset_t caught;
    sigset_t before;
    catch_fatal_signals(&caught);
    sigprocmask(SIG_BLOCK, &caught, &before);
    *descriptor = mkstemp(temporary_path);
    error = *descriptor < 0 ? errno : FILE_OK;
    temporary_exists = !error;
    sigprocmask(SIG_SETMASK, &before, NULL);
    return error;
}

/* Failure is no error: FAT has no modes, and only root may give a file away. */
static void copy_permissions(int descriptor, const char *model)
{
    struct stat status;
    if (stat(model, &status) != 0) {
        mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, 0666 & ~mask);
        return;
    }
    mode_t mode = status.st_mode & 0777;
    if (fchown(descriptor, status.st_uid, status.st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, status.st_gid) != 0) {
        /* The group is now another one, which gets no more than everybody has. */
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3;
    }
    fchmod(descriptor, mode);
}

static file_error replace(const char *path, const void *bytes, size_t size, const char *model)
{
    char target[PATH_MAX];
    int descriptor = -1;
    file_error error = follow_links(path, target);
    if (!error)
        error = create_temporary(target, &descriptor);
    if (error)
        return error;

    copy_permissions(descriptor, model);
    error = write_all(descriptor, bytes, size);
    /* EINVAL: this file system has nothing to flush. */
    if (!error && fsync(descriptor) != 0 && errno != EINVAL)
        error = errno;
    error = close_after(descriptor, error);
    if (!error && rename(temporary_path, target) != 0)
        error = errno;
    if (error)
        unlink(temporary_path);
    temporary_exists = false;
    return error;
}

/* /dev/stdout may lead to a regular file that the shell holds open, perhaps for appending. */
bool file_is_standard_output(const char *path)
{
    struct stat target;
    struct stat output;
    return file_is_link(path) && stat(path, &target) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
           target.st_dev == output.st_dev && target.st_ino == output.st_ino;
}

file_error file_check_writable(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return errno == ENOENT ? FILE_OK : errno;
    if (S_ISDIR(status.st_mode))
        return FILE_IS_FOLDER;
    /* A rename ignores the file's mode, and so does root. The mode is therefore checked here, so
     * that a read-only file is not replaced. */
    if (S_ISREG(status.st_mode) && (!(status.st_mode & 0222) || access(path, W_OK) != 0))
        return FILE_READ_ONLY;
    return FILE_OK;
}

file_error file_write(const char *path, const void *bytes, size_t size, const char *model)
{
    if (file_is_standard_output(path))
        return write_all(STDOUT_FILENO, bytes, size);
    file_error error = file_check_writable(path);
    if (error)
        return error;
    if (file_kind_of(path) != FILE_KIND_SPECIAL)
        return replace(path, bytes, size, model);

    int descriptor = open(path, O_WRONLY | O_NOCTTY);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, bytes, size));
}

void file_remove(const char *path)
{
    unlink(path);
}

file_error folder_create(const char *path)
{
    char above[PATH_MAX] = "";
    file_error error = replace_name(above, path);
    if (error)
        return error;
    /* If one of these fails, so does the last step, which tells why. */
    for (char *slash = strchr(above, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(above, 0777);
        *slash = '/';
    }
    if (mkdir(path, 0777) == 0)
        return FILE_OK;
    if (errno != EEXIST)
        return errno;
    return file_kind_of(path) == FILE_KIND_FOLDER ? FILE_OK : FILE_IS_NO_FOLDER;
}
