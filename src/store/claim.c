#include "store/claim.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

/* A process that only asks about a claim holds its lock for an instant. */
enum { TRIES = 20, MICROSECONDS_BETWEEN_TRIES = 5000 };
enum { NAME_SIZE = PATH_MAX + 32 };

typedef struct {
    char name[NAME_SIZE];
    int descriptor;
} claim;

/* The real path, so that a link to the store leads to the same claim. */
static qcr_status name_claim(qcr_pool *pool, const char *store, int64_t run, claim **own)
{
    char real[PATH_MAX];
    QCR_NEW(pool, *own, 1);
    qcr_format((*own)->name, NAME_SIZE, "%s-run-%lld", realpath(store, real) ? real : store,
               (long long)run);
    return QCR_OK;
}

static void release(void *object)
{
    const claim *self = object;
    unlink(self->name);
    close(self->descriptor);
}

/* The last holder may have removed the file between our opening and our locking it. */
static bool is_still_named(const claim *self)
{
    struct stat opened;
    struct stat named;
    return fstat(self->descriptor, &opened) == 0 && stat(self->name, &named) == 0 &&
           opened.st_ino == named.st_ino;
}

qcr_status qcr_claim_take(qcr_pool *pool, const char *store, int64_t run)
{
    claim *self;
    QCR_TRY(name_claim(pool, store, run, &self));
    for (int try = 0; try < TRIES; try++) {
        self->descriptor = open(self->name, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (self->descriptor < 0)
            return QCR_OK;
        const bool locked = flock(self->descriptor, LOCK_EX | LOCK_NB) == 0;
        if (locked ? is_still_named(self) : errno != EWOULDBLOCK)
            return qcr_pool_adopt(pool, self, release);
        close(self->descriptor);
        usleep(MICROSECONDS_BETWEEN_TRIES);
    }
    return QCR_FAIL(QCR_FAILED,
                    "%s: another process is still working on run %lld; stop it, or wait for it",
                    store, (long long)run);
}

qcr_status qcr_claim_is_held(const char *store, int64_t run, bool *held)
{
    QCR_SCRATCH(scratch);
    claim *self;
    QCR_TRY(name_claim(&scratch, store, run, &self));
    const int descriptor = open(self->name, O_RDONLY | O_CLOEXEC);
    *held = descriptor >= 0 && flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (descriptor >= 0)
        close(descriptor);
    return QCR_OK;
}
