#include "engine/job.h"

#include <string.h>

#include "base/sizes.h"

enum { FEWEST_REPLICAS = 16 };

size_t qcr_job_reserve(qcr_job *self, size_t count)
{
    if (self->width == 0)
        self->width = QCR_TALLY_HEAD;
    return (self->width += count) - count;
}

qcr_status qcr_job_start(qcr_pool *pool, qcr_job *self)
{
    const double bytes = (double)(self->width * sizeof(double));
    while (self->replicas > FEWEST_REPLICAS &&
           (double)self->replicas * bytes > QCR_MAX_SAMPLER_BYTES / 4)
        self->replicas /= 2;
    self->replicas = self->total < self->replicas ? self->total : self->replicas;
    QCR_NEW(pool, self->tallies, self->replicas * self->width);
    QCR_NEW(pool, self->done, self->replicas);
    return QCR_OK;
}

uint64_t qcr_job_quota(const qcr_job *self, size_t replica)
{
    return self->total / self->replicas + (replica < self->total % self->replicas);
}

uint64_t qcr_job_done(const qcr_job *self)
{
    uint64_t done = 0;
    for (size_t r = 0; r < self->replicas; r++)
        done += self->done[r];
    return done;
}

qcr_status qcr_job_advance(qcr_job *self, size_t replica)
{
    QCR_SCRATCH(scratch);
    double *own = self->tallies + replica * self->width;
    double *draft;
    const uint64_t left = qcr_job_quota(self, replica) - self->done[replica];
    const uint64_t count = left < self->block ? left : self->block;
    QCR_COPY(&scratch, draft, own, self->width);
    QCR_TRY(self->sample(self, replica, self->done[replica], count, draft));
    memcpy(own, draft, self->width * sizeof *own);
    self->done[replica] += count;
    return QCR_OK;
}

qcr_tallies qcr_job_tallies(const qcr_job *self, size_t first, size_t width)
{
    return (qcr_tallies){self->tallies + first, width, self->width, self->replicas};
}

double qcr_job_sum(const qcr_job *self, size_t entry)
{
    double sum = 0;
    for (size_t r = 0; r < self->replicas; r++)
        sum += self->tallies[r * self->width + entry];
    return sum;
}

typedef struct {
    uint32_t zeros, values;
} run_lengths;

void qcr_job_pack(const qcr_job *self, size_t replica, qcr_buffer *bytes)
{
    const double *next = self->tallies + replica * self->width;
    const double *end = next + self->width;
    while (next < end) {
        run_lengths run = {0};
        for (; next < end && *next == 0; next++)
            run.zeros++;
        while (next + run.values < end && next[run.values] != 0)
            run.values++;
        qcr_buffer_add(bytes, &run, sizeof run);
        qcr_buffer_add(bytes, next, run.values * sizeof *next);
        next += run.values;
    }
}

qcr_status qcr_job_unpack(qcr_job *self, size_t replica, uint64_t done, const void *bytes,
                          size_t size)
{
    const char *next = bytes;
    size_t filled = 0;
    for (run_lengths run; replica < self->replicas && size >= sizeof run;) {
        memcpy(&run, next, sizeof run);
        const size_t length = sizeof run + run.values * sizeof(double);
        if (length > size || filled + run.zeros + run.values > self->width)
            break;
        double *tally = self->tallies + replica * self->width + filled;
        memset(tally, 0, run.zeros * sizeof *tally);
        memcpy(tally + run.zeros, next + sizeof run, run.values * sizeof *tally);
        filled += (size_t)run.zeros + run.values;
        next += length;
        size -= length;
    }
    if (size > 0 || filled != self->width)
        return QCR_FAIL(
            QCR_FAILED,
            "a checkpoint does not fit its run; it is damaged, or from another version");
    self->done[replica] = done;
    return QCR_OK;
}
