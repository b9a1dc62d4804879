#include "qcrsim/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "scenario/attachments.h"

static bool is_same_file(const char *a, const char *b)
{
    struct stat one;
    struct stat other;
    return stat(a, &one) == 0 && stat(b, &other) == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

qcr_status qcr_output_check(const char *path, const qcr_scenario *scenario)
{
    QCR_SCRATCH(scratch);
    bool is_input = is_same_file(path, scenario->path);
    for (size_t i = scenario->inline_count; i < scenario->file_count; i++) {
        const qcr_named_text *table = &scenario->files[i];
        /* A stored run no longer knows where its tables were found. */
        for (int overridden = 0; overridden <= 1; overridden++) {
            char *place;
            QCR_TRY(qcr_scenario_locate(&scratch, scenario, table->name, overridden, &place));
            is_input |= is_same_file(path, table->path ? table->path : place);
        }
    }
    return is_input ? QCR_FAIL(QCR_FAILED,
                               "%s was not written, since that would replace what was read", path)
                    : QCR_OK;
}

static bool is_database(const char *path)
{
    static const char signature[] = "SQLite format 3";
    char start[sizeof signature] = {0};
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const size_t size = fread(start, 1, sizeof start, file);
    (void)fclose(file);
    return size == sizeof start && memcmp(start, signature, size) == 0;
}

/* Closes the file, and leaves the cause of a failure in errno. */
static bool write_and_close(int file, const char *bytes, size_t size, bool to_disk)
{
    ssize_t written = 0;
    for (size_t done = 0; done < size && (written >= 0 || errno == EINTR);) {
        written = write(file, bytes + done, size - done);
        done += written > 0 ? (size_t)written : 0;
    }
    if (written < 0 || (to_disk && fsync(file) != 0)) {
        const int cause = errno;
        close(file);
        errno = cause;
        return false;
    }
    return close(file) == 0;
}

/* The new file gets the permissions of the `old` one, which may be NULL. */
static bool replace(const char *target, const struct stat *old, const char *bytes, size_t size)
{
    enum { MOST_TRIES = 100 };
    char temporary[PATH_MAX + 64];
    const char *slash = strrchr(target, '/');
    const int folder = slash ? (int)(slash + 1 - target) : 0;
    int file = -1;
    errno = EEXIST;
    for (int k = 0; file < 0 && errno == EEXIST && k < MOST_TRIES; k++) {
        qcr_format(temporary, sizeof temporary, "%.*s.qcrsim-%ld-%d.part", folder, target,
                   (long)getpid(), k);
        file = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (file < 0)
        return false;
    if (old)
        (void)fchmod(file, old->st_mode & 0777);
    if (write_and_close(file, bytes, size, true) && rename(temporary, target) == 0)
        return true;
    const int cause = errno;
    unlink(temporary);
    errno = cause;
    return false;
}

qcr_status qcr_output_write(const char *path, const void *bytes, size_t size)
{
    char target[PATH_MAX];
    struct stat old;
    bool is_written;
    if (stat(path, &old) != 0) {
        is_written = replace(path, NULL, bytes, size);
    } else if (!S_ISREG(old.st_mode)) {
        const int file = open(path, O_WRONLY | O_CLOEXEC);
        is_written = file >= 0 && write_and_close(file, bytes, size, false);
    } else if (is_database(path)) {
        return QCR_FAIL(QCR_FAILED, "%s was not written, since that would replace a store", path);
    } else {
        is_written =
            access(path, W_OK) == 0 && realpath(path, target) && replace(target, &old, bytes, size);
    }
    return is_written ? QCR_OK
                      : QCR_FAIL(QCR_FAILED, "%s was not written: %s", path, strerror(errno));
}
