/* Preloaded into the program. FAULT names a fault, and FAULT_FILE the number of the written file,
 * from 1, that meets it. */
#define _DEFAULT_SOURCE

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

ssize_t failing_write(int descriptor, const void *bytes, size_t size) __asm__("write");
int failing_fsync(int descriptor) __asm__("fsync");
int failing_close(int descriptor) __asm__("close");
int failing_rename(const char *from, const char *to) __asm__("rename");

static int written_descriptor = -1;
static long files, writes;

static bool meets(const char *fault)
{
    const char *asked = getenv("FAULT");
    const char *file = getenv("FAULT_FILE");
    return asked && file && strcmp(asked, fault) == 0 && strtol(file, NULL, 10) == files;
}

static int fail_with(int error)
{
    errno = error;
    return -1;
}

ssize_t failing_write(int descriptor, const void *bytes, size_t size)
{
    if (descriptor <= STDERR_FILENO)
        return syscall(SYS_write, descriptor, bytes, size);
    if (descriptor != written_descriptor) {
        written_descriptor = descriptor;
        files++;
        writes = 0;
    }
    /* Each write takes only half, so the second one comes in the middle of the file. */
    if (++writes == 2) {
        if (meets("kill"))
            (void)raise(SIGKILL);
        if (meets("full-disk"))
            return fail_with(ENOSPC);
        if (meets("write"))
            return fail_with(EIO);
        if (meets("interruption"))
            return fail_with(EINTR);
    }
    return syscall(SYS_write, descriptor, bytes, (size + 1) / 2);
}

int failing_fsync(int descriptor)
{
    return meets("fsync") ? fail_with(EIO) : (int)syscall(SYS_fsync, descriptor);
}

int failing_close(int descriptor)
{
    int result = (int)syscall(SYS_close, descriptor);
    if (descriptor != written_descriptor)
        return result;
    written_descriptor = -1;
    return meets("close") ? fail_with(EDQUOT) : result;
}

int failing_rename(const char *from, const char *to)
{
    if (meets("rename"))
        return fail_with(EACCES);
    return (int)syscall(SYS_renameat2, AT_FDCWD, from, AT_FDCWD, to, 0);
}
