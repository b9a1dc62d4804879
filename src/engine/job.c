#include "engine/job.h"

#include <string.h>

#include "base/sizes.h"

enum { FEWEST_REPLICAS = 16 };

static const qcr_slot head = {.first = 0, .length = QCR_TALLY_HEAD};

qcr_slot qcr_job_reserve(qcr_job *self, size_t length)
{
    assert(!self->tallies);
    if (self->width == 0)
        self->width = head.length;
    const qcr_slot slot = {.first = self->width, .length = length};
    self->width += length;
    return slot;
}

qcr_shares qcr_job_reserve_shares(qcr_job *self, size_t bins)
{
    const qcr_slot total = qcr_job_reserve(self, 1);
    return (qcr_shares){.total = total, .bins = qcr_job_reserve(self, bins)};
}

qcr_status qcr_job_start(qcr_pool *pool, qcr_job *self)
{
    const double bytes = (double)(self->width * sizeof(double));
    while (self->replicas > FEWEST_REPLICAS &&
           (double)self->replicas * bytes > QCR_MAX_SAMPLER_BYTES / 4)
        self->replicas /= 2;
    if (self->total < self->replicas)
        self->replicas = self->total;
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

qcr_tallies qcr_job_tallies(const qcr_job *self, qcr_slot slot)
{
    assert(self->tallies && slot.first + slot.length <= self->width);
    return (qcr_tallies){.values = self->tallies + slot.first,
                         .width = slot.length,
                         .stride = self->width,
                         .replicas = self->replicas};
}

qcr_tallies qcr_job_share_tallies(const qcr_job *self, qcr_shares shares)
{
    return qcr_job_tallies(self, qcr_slots_joined(shares.total, shares.bins));
}

double qcr_job_sum(const qcr_job *self, qcr_slot slot, size_t index)
{
    assert(index < slot.length);
    double sum = 0;
    for (size_t r = 0; r < self->replicas; r++)
        sum += self->tallies[r * self->width + slot.first + index];
    return sum;
}

double qcr_job_events(const qcr_job *self)
{
    return qcr_job_sum(self, head, QCR_TALLY_EVENTS);
}

double qcr_job_boundary_visits(const qcr_job *self)
{
    return qcr_job_sum(self, head, QCR_TALLY_AT_BOUNDARY);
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
