#include "engine/shots_job.h"

typedef struct {
    qcr_shot shot;
    const qcr_shots_job *job;
    qcr_course_block *course;
    qcr_shot_view *views; /* one for each reader */
    size_t view_count;
    double *tally;
} block;

static qcr_status read_tape(qcr_shot *shot)
{
    const block *self = (const block *)shot;
    const qcr_shot_view *view = self->views;
    qcr_course_read(self->course, shot);
    for (const qcr_shot_reader *reader = self->job->readers; reader; reader = reader->next)
        reader->read(reader->context, view++);
    self->tally[QCR_TALLY_EVENTS] += (double)shot->tape.length;
    return QCR_OK;
}

static qcr_status open_block(qcr_pool *pool, block *self)
{
    QCR_TRY(qcr_course_open(pool, &self->job->course, &self->course));
    for (const qcr_shot_reader *reader = self->job->readers; reader; reader = reader->next) {
        char *memory;
        QCR_NEW(pool, memory, reader->memory);
        QCR_PUSH(pool, self->views, self->view_count,
                 (qcr_shot_view){.shot = &self->shot,
                                 .counts = qcr_course_counts(self->course),
                                 .memory = memory,
                                 .tally = self->tally});
    }
    return QCR_OK;
}

static qcr_status sample(const qcr_job *base, size_t replica, uint64_t first, uint64_t count,
                         double *tally)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_job *job = (const qcr_shots_job *)base;
    block self = {.shot.read = read_tape, .job = job, .tally = tally};
    QCR_TRY(open_block(&scratch, &self));
    for (uint64_t k = first; k < first + count; k++) {
        QCR_TRY(qcr_shot_run(&job->plan, base->key, k * base->replicas + replica, &self.shot));
        tally[QCR_TALLY_AT_BOUNDARY] += self.shot.reached_boundary;
    }
    qcr_course_close(self.course, qcr_slot_in(job->course.sums, tally));
    return QCR_OK;
}

qcr_status qcr_shots_job_add_reader(qcr_pool *pool, qcr_shots_job *self, qcr_shot_reader reader)
{
    reader.next = self->readers;
    QCR_COPY(pool, self->readers, &reader, 1);
    return QCR_OK;
}

qcr_status qcr_shots_job_lay_out(qcr_pool *pool, qcr_shots_job *self)
{
    self->course.plan = &self->plan;
    self->job.sample = sample;
    return qcr_course_lay_out(pool, &self->course, &self->job);
}
